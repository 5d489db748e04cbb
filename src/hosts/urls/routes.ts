// `Routes` alone knows where a locale's pages are. By default each locale has a top folder, so the
// German copy of `shop/index.html` is the file `de/shop/index.html`, at the address `/de/shop/`. With
// `paths` that may be `/de/laden/`, and with `domains` too, `https://example.de/laden/`, which is the
// file `example.de/laden/index.html`. What the owner translated is always in the site's folder `de/`.
// A *page* is the path of a file in the source site, and a *path* is an address below the site's
// root, as a URL spells it. A method that is given no locale answers for the source page.

import { languageTag } from "../../core/locale/tag.js";
import { Addresses, type RouteTable, topFolderOf } from "./addresses.js";
import { decodePath, encodePath, filesServing } from "./page-files.js";

export { ANY_LOCALE, isDomain, NOWHERE, routeOfRequest, type RouteTable } from "./addresses.js";

/** Gives a page's file and address in a locale, and the page and locale of a file or address. */
export class Routes extends Addresses {
  readonly #isByHost: boolean;
  readonly #ending: RegExp;

  constructor(table: RouteTable) {
    super(table);
    this.#isByHost = !!table.domains;
    this.#ending = table.cleanUrls ? /(^|\/)index\.html?$|\.html$/ : /(^|\/)index\.html?$/;
  }

  /** A locale is spelled as in `locales`, unless the site's `files` spell it another way. */
  static tableFor(locales: string[], baseUrl: string | undefined, files: string[]): RouteTable {
    const tops = new Set(files.map(topFolderOf));
    const tags = locales.map(languageTag);
    const spellings = [...tops].filter((top) => tags.includes(languageTag(top)));
    return { baseUrl, locales: [...locales, ...spellings] };
  }

  /** The file of a page, below the locale's home. */
  nameOf(page: string, locale?: string): string {
    if (!locale || this.isPlain(locale)) return page;
    return asFile(this.localPathOf(encodePath(page), locale), page);
  }

  pathOf(page: string, locale?: string): string {
    return this.keepName(encodePath(this.nameOf(page, locale)).replace(this.#ending, "$1"), locale);
  }

  /** As `localize`, for a `path` that serves `page`. It finds the copy even where a file and a folder share a name. */
  localizePage(path: string, page: string, locale: string): string {
    const isRight =
      this.isPlain(locale) ||
      filesServing(this.localPathOf(path, locale)).includes(this.nameOf(page, locale));
    return isRight ? this.localize(path, locale) : this.pathOf(page, locale);
  }

  /** The place in the output of a locale's copy of a page. */
  fileOf(page: string, locale?: string): string {
    return this.placeOf(this.nameOf(page, locale), locale);
  }

  /** The place in the output of a file that keeps its name, as an asset does. */
  placeOf(file: string, locale?: string): string {
    return joinPath(this.homeOf(locale), file);
  }

  /** The folder of the output that holds a locale's files. */
  homeOf(locale?: string): string {
    return joinPath(this.hostFolderOf(locale), this.keepName("", locale).slice(0, -1));
  }

  /** The folder of the output that is published on a locale's host. Windows allows no colon in it. */
  hostFolderOf(locale?: string): string {
    return this.#isByHost ? this.rootOf(locale).host.replaceAll(":", "_") : "";
  }

  /** The source page that a file of the site stands for. A file of the source site has no locale. */
  locate(file: string): { page: string; locale?: string } {
    const [name, locale] = this.split(file);
    if (!locale) return { page: file };
    if (this.isPlain(locale)) return { page: name, locale };
    return { page: asFile(this.sourcePathOf(encodePath(name), locale), name), locale };
  }

  /** The place in the output of a file of the site. */
  outputOf(file: string): string {
    const [name, locale] = this.split(file);
    return this.hosts.has(locale ?? "") ? this.placeOf(name, locale) : this.placeOf(file);
  }

  urlOf(page: string, locale?: string): string {
    return this.rootOf(locale).href + this.pathOf(page, locale);
  }

  homeUrlOf(locale?: string): string {
    return this.rootOf(locale).href + this.keepName("", locale);
  }

  /** The relative URL that leads from a page to the root of the site on its host. */
  rootFrom(page: string, locale?: string): string {
    const file = this.keepName(this.nameOf(page, locale), locale);
    return "../".repeat(file.split("/").length - 1) || "./";
  }

  /** The file of the site that is published at `url`. */
  pageAt(url: URL, isPage: (file: string) => boolean): string | undefined {
    for (const locale of [undefined, ...this.hosts.keys()]) {
      const path = this.pathAt(url, locale);
      if (path === undefined) continue;
      return filesServing(locale ? `${this.folderOf(locale)}/${path}` : path).find(isPage);
    }
    return undefined;
  }
}

/** The file that `path` names, where it is the translation of the file `model`. */
function asFile(path: string, model: string): string {
  const file = decodePath(path);
  if (!file || file.endsWith("/")) return `${file}index.html`;
  return /\.html?$/i.test(model) && !/\.html?$/i.test(file) ? `${file}.html` : file;
}

function joinPath(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}
