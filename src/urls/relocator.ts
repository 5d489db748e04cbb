/** Stands for a locale's folder in an address, which is then worked out once for all locales. */
export const FOLDER = "txdom-locale-folder";

/** Where a site with no known address is taken to be. Nothing is ever sent there. */
export const NOWHERE = "http://site.invalid/";

/** A link follows the locale to its pages, an asset may use a copy there, and a fixed URL stays. */
export type Purpose = "link" | "asset" | "fixed";

/** What a locale's folder holds. Each `path` is as a URL spells it, and starts below `root`. */
export interface Layout {
  /** It ends in a slash. */
  readonly root: URL;
  hasPage(path: string, query: string): boolean;
  /** A relative URL that now leads to the folder's own `path` may stay as it is. */
  hasCopy(path: string, query: string, purpose: Purpose): boolean;
}

/** A template's "{{ url }}" is no address yet. */
const PLACEHOLDER = /^(\{[{%]|\$\{|<)/;
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** Tells what each URL of a document must become in a locale's copy of it. */
export class Relocator {
  readonly #layout: Layout;
  /** What URLs are relative to, in the source and in the copy. */
  readonly #from: URL;
  readonly #to: URL;
  readonly #hasBase: boolean;
  readonly #known = new Map<string, string>();

  private constructor(layout: Layout, from: URL, to: URL, hasBase: boolean) {
    this.#layout = layout;
    this.#from = from;
    this.#to = to;
    this.#hasBase = hasBase;
  }

  /** For the document at `path`, whose copy is at `copy`. */
  static at(layout: Layout, path: string, copy = `${FOLDER}/${path}`): Relocator {
    const { href } = layout.root;
    return new Relocator(layout, new URL(href + path), new URL(href + copy), false);
  }

  /** For a document with `<base>`, which is itself moved as an asset, for scripts' sake. */
  withBase(href = ""): Relocator {
    const from = URL.parse(href, this.#from.href);
    const to = URL.parse(this.relocate(href, "asset"), this.#to.href);
    return from && to && split(href)[0] ? new Relocator(this.#layout, from, to, true) : this;
  }

  relocate(url: string, purpose: Purpose): string {
    const [path, query, fragment] = split(url);
    // Only in a link does an empty path mean the base. Elsewhere it is the document itself.
    if (!path && !(purpose === "link" && this.#hasBase)) return url;
    const key = `${purpose} ${path}${query}`;
    let moved = this.#known.get(key);
    if (moved === undefined) {
      moved = this.#move(path, query, purpose) ?? "";
      this.#known.set(key, moved);
    }
    return moved ? moved + fragment : url;
  }

  /** The new path and query, unless the old ones will do. */
  #move(path: string, query: string, purpose: Purpose): string | undefined {
    if (PLACEHOLDER.test(path)) return undefined;
    const layout = this.#layout;
    const target = URL.parse(path, this.#from.href);
    if (!target || !isOnHost(target, layout.root)) return undefined;
    const reached = new URL(path, this.#to).pathname;
    let wanted = target.pathname;
    const inSite = pathBelow(layout.root, target);
    if (inSite !== undefined) {
      const inLocale = `${layout.root.pathname}${FOLDER}/${inSite}`;
      if (purpose === "link" && layout.hasPage(inSite, query)) wanted = inLocale;
      else if (reached === inLocale && layout.hasCopy(inSite, query, purpose)) return undefined;
    }
    if (reached === wanted) return undefined;
    return this.#spell(wanted, target, path) + (path ? query : query || target.search);
  }

  /** Writes `pathname` in the style of `model`: absolute, from the root, or relative. */
  #spell(pathname: string, { origin, host }: URL, model: string): string {
    if (HAS_SCHEME.test(model)) return origin + pathname;
    if (/^[/\\]{2}/.test(model)) return `//${host}${pathname}`;
    return /^[/\\]/.test(model) ? pathname : wayTo(pathname, this.#to.pathname);
  }
}

/** Either scheme will do: a server behind a proxy does not know which its visitors use. */
export function isOnHost(url: URL, root: URL): boolean {
  return url.host === root.host && /^https?:$/.test(url.protocol);
}

export function pathBelow(root: URL, { pathname }: URL): string | undefined {
  const isBelow = `${pathname}/`.startsWith(root.pathname);
  return isBelow ? pathname.slice(root.pathname.length) : undefined;
}

/** Without the spaces and control characters at its ends, which browsers skip. */
function split(url: string): [path: string, query: string, fragment: string] {
  const trimmed = url.replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, "");
  const pathEnd = trimmed.search(/[?#]|$/);
  const queryEnd = trimmed.search(/#|$/);
  return [trimmed.slice(0, pathEnd), trimmed.slice(pathEnd, queryEnd), trimmed.slice(queryEnd)];
}

/** The relative URL that leads from one path to another. */
function wayTo(target: string, from: string): string {
  const down = target.split("/");
  const up = from.split("/").slice(0, -1);
  let shared = 0;
  while (shared < down.length - 1 && down[shared] === up[shared]) shared++;
  const way = "../".repeat(up.length - shared) + down.slice(shared).join("/");
  // Alone, an empty first step would mean the root, and one with a colon a scheme.
  return /^[^/:]+\//.test(way) ? way : `./${way}`;
}
