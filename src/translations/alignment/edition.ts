import { isSameLanguage } from "../../core/locale/negotiate.js";
import { encodePath, filesServing } from "../../hosts/urls/page-files.js";
import { NOWHERE, Routes, type RouteTable } from "../../hosts/urls/routes.js";
import { isLocale } from "../catalogs/folder.js";
import type { PageSketch } from "./passage.js";

/** These find a locale as a folder, before the extension (`a.es.html`, `a_es.html`) and after it. */
const LOCALE_PLACES = [
  /(?<=^|\/)([a-z]{2,3}(?:[-_]\w+)*)\//gi,
  /[._-]([a-z]{2,3}[-_][a-z\d]{2,4})(?=\.html?$)/gi,
  /[._-]([a-z]{2,3})(?=\.html?$)/gi,
  /(?<=\.html?)\.([a-z]{2,3}(?:[-_]\w+)?)(?:\.[\w-]+)?$/gi,
];

/** Takes a language out of a path, wherever the path names it. */
export function withoutLocale(path: string, locale: string): string {
  const drop = (whole: string, name: string): string =>
    isLocale(name) && isSameLanguage(name, locale) ? "" : whole;
  return LOCALE_PLACES.reduce((rest, place) => rest.replace(place, drop), path);
}

/** The pages of a site in one language: the source, or a translated copy. */
export class Edition {
  readonly #routes: Routes;
  readonly #hosts: Set<string>;

  /** `pages` are by their file, relative to the edition's folder. */
  constructor(
    readonly pages: ReadonlyMap<string, PageSketch>,
    readonly locale: string,
    table: RouteTable,
  ) {
    this.#routes = new Routes(table);
    const canonicals = [...pages.values()].map(({ canonical }) => parseUrl(canonical ?? "")?.host);
    this.#hosts = new Set([
      this.#routes.root.host,
      this.#routes.rootOf(locale).host,
      ...canonicals.filter((host) => host != null),
    ]);
  }

  /** The file that the configured `paths` give a source page in this language. */
  nameOf(page: string): string {
    return this.#routes.nameOf(page, this.locale);
  }

  /** Resolves an address that stands in one of its pages. */
  resolve(url: string, file: string): URL | undefined {
    return parseUrl(url, this.#routes.root.href + encodePath(file));
  }

  isOwn({ host }: URL): boolean {
    return this.#hosts.has(host) || host === new URL(NOWHERE).host;
  }

  /** Nothing tells where a copy was served, so this takes the longest end of the path that is a page. */
  pageAt({ pathname }: URL): string | undefined {
    const steps = pathname.slice(1).split("/");
    for (let from = 0; from < steps.length; from++) {
      const rest = steps.slice(from).join("/");
      // Any folder's address ends as the home page's does, so only the locale may stand before that.
      const isHome = /^(index\.html?)?$/.test(rest);
      if (isHome && from && !this.#isRoot(`${steps.slice(0, from).join("/")}/`)) break;
      const page = filesServing(rest).find((file) => this.pages.has(file));
      if (page) return page;
    }
    return undefined;
  }

  #isRoot(folder: string): boolean {
    const [own, root] = [folder, this.#routes.root.pathname.slice(1)].map((path) =>
      withoutLocale(path, this.locale),
    );
    return !own || own === root;
  }
}

function parseUrl(url: string, base?: string): URL | undefined {
  return URL.canParse(url, base) ? new URL(url, base) : undefined;
}
