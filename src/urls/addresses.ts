/** Stands for a locale's folder in an address, which is then worked out once for all locales. */
export const FOLDER = "txdom-locale-folder";

/** Where a site with no known address is taken to be. Nothing is ever sent there. */
const NOWHERE = "http://site.invalid/";

/** What a URL must become in a locale's copy of one page. */
export type Relocate = (url: string, isLink: boolean) => string;

export class Addresses {
  readonly #root: URL;
  readonly #pages: Set<string>;

  constructor(pages: string[], baseUrl = NOWHERE) {
    this.#root = new URL(baseUrl.replace(/\/*$/, "/"));
    this.#pages = new Set(pages);
  }

  /** The absolute URL of a page, in a locale's folder or, with "", in the source language. */
  urlOf(page: string, folder: string): string {
    const path = encodePath(page).replace(/(^|\/)index\.html?$/, "$1");
    return `${this.#root.href}${folder && folder + "/"}${path}`;
  }

  /** `baseHref` is the page's `<base>`, which keeps pointing where it did, for scripts' sake. */
  relocator(page: string, baseHref?: string): Relocate {
    const root = this.#root;
    const own = new URL(root.href + encodePath(page));
    const base = (baseHref?.trim() && URL.parse(baseHref, own.href)) || own;
    const newBase = base === own ? new URL(`${root.href}${FOLDER}/${encodePath(page)}`) : base;

    return (url, isLink) => {
      const trimmed = url.trim();
      const cut = trimmed.search(/[?#]|$/);
      const [path, rest] = [trimmed.slice(0, cut), trimmed.slice(cut)];
      // A template's "{{ url }}" is no address yet.
      if ((!path && !(isLink && base !== own)) || /^(\{[{%]|\$\{|<)/.test(path)) return url;
      const target = URL.parse(path, base.href);
      if (target?.origin !== root.origin) return url;
      const inSite =
        (target.pathname + "/").startsWith(root.pathname) &&
        target.pathname.slice(root.pathname.length);
      const isPage = isLink && inSite !== false && this.#hasPage(inSite);
      const wanted = isPage ? `${root.pathname}${FOLDER}/${inSite}` : target.pathname;
      if (new URL(path, newBase).pathname === wanted) return url;
      if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(path)) return root.origin + wanted + rest;
      return (path[0] === "/" ? wanted : wayTo(wanted, newBase.pathname)) + rest;
    };
  }

  /** As servers find a page: by its name, as a folder's index, or without its extension. */
  #hasPage(encodedPath: string): boolean {
    let path = encodedPath;
    try {
      path = decodeURIComponent(path);
    } catch {
      // A "%" that escapes nothing is part of the name.
    }
    const folder = path.replace(/(?<=[^/])$/, "/");
    return [path, `${folder}index.html`, `${folder}index.htm`, `${path}.html`].some((page) =>
      this.#pages.has(page),
    );
  }
}

function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** The relative URL that leads from one path to another. */
function wayTo(target: string, from: string): string {
  const down = target.split("/");
  const up = from.split("/").slice(0, -1);
  let shared = 0;
  while (shared < down.length - 1 && down[shared] === up[shared]) shared++;
  const steps = [...up.slice(shared).map(() => ".."), ...down.slice(shared)];
  return (steps.length === 1 ? "./" : "") + steps.join("/");
}
