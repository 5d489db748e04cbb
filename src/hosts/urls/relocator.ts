import type { Addresses } from "./addresses.js";
import { decodePath } from "./page-files.js";

/**
 * A link follows the locale to its pages, an asset may use a copy there, and a fixed URL stays. So does
 * a feed's, unless the locale has a translation of it.
 */
export type Purpose = "link" | "asset" | "feed" | "fixed";

/** What a locale has of its own. Each `path` is that of the source, below the site's root. */
export interface LocaleContents {
  /** It is absent for the source language. */
  locale?: string;
  /** If the locale has a page for `path`, this gives true, or that page's own path. */
  hasPage(path: string, query: string): boolean | string;
  /** A URL that now leads to the locale's own copy of `path` may stay as it is. */
  hasCopy(path: string, query: string, purpose: Purpose): boolean;
  /** The path of a file of the site that the locale has in place of this one. */
  variantOf?(path: string): string | undefined;
  /** The feeds and manifests of which it has a translation. */
  linked?: ReadonlySet<string>;
}

/** A template's "{{ url }}" is no address yet. */
const PLACEHOLDER = /^(\{[{%]|\$\{|<)/;
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** Tells what each URL of a document must become. */
export interface Mover {
  readonly routes: Addresses;
  withBase(href?: string): Mover;
  relocate(url: string, purpose: Purpose): string;
}

/** Tells what each URL of a document must become in its copy for a locale, which may be `ANY_LOCALE`. */
export class Relocator implements Mover {
  readonly routes: Addresses;
  readonly #contents: LocaleContents;
  /** What URLs are relative to, in the source and in the copy. */
  readonly #from: URL;
  readonly #to: URL;
  readonly #hasBase: boolean;
  readonly #known = new Map<string, string>();

  private constructor(
    routes: Addresses,
    contents: LocaleContents,
    from: URL,
    to: URL,
    hasBase: boolean,
  ) {
    this.routes = routes;
    this.#contents = contents;
    this.#from = from;
    this.#to = to;
    this.#hasBase = hasBase;
  }

  /** Gives one for the document at `path`, whose copy is at the address `copy`. */
  static at(routes: Addresses, contents: LocaleContents, path: string, copy: string): Relocator {
    return new Relocator(routes, contents, new URL(routes.root.href + path), new URL(copy), false);
  }

  /** Gives one for a document with `<base>`. The base moves like an asset, as scripts rely on it. */
  withBase(href = ""): Relocator {
    const from = URL.parse(href, this.#from.href);
    const to = URL.parse(this.relocate(href, "asset"), this.#to.href);
    return from && to && split(href)[0]
      ? new Relocator(this.routes, this.#contents, from, to, true)
      : this;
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
    const { routes } = this;
    const target = URL.parse(path, this.#from.href);
    if (!target || !routes.isOnHost(target)) return undefined;
    const reached = new URL(path, this.#to);
    const [site, pathname] = this.#destinationOf(target, reached, query, purpose);
    if (reached.pathname === pathname && reached.host === site.host) return undefined;
    const host = site.host === target.host ? target : site;
    return this.#spell(pathname, host, path) + (path ? query : query || target.search);
  }

  /** Where a URL that led to `target` should lead: a URL on the right host, and the path there. */
  #destinationOf(target: URL, reached: URL, query: string, purpose: Purpose): [URL, string] {
    const { routes } = this;
    const contents = this.#contents;
    const { locale } = contents;
    const given = routes.pathAt(target);
    if (given === undefined) return [target, target.pathname];
    const root = routes.rootOf(locale);
    const page = purpose === "link" && contents.hasPage(given, query);
    if (page !== false) {
      const path = page === true ? routes.localize(given, locale) : page;
      return [root, root.pathname + path];
    }
    const file = contents.linked && purpose !== "fixed" && decodePath(given);
    if (file && contents.linked?.has(file))
      return [root, root.pathname + routes.localize(given, locale)];
    if (purpose === "feed") purpose = "fixed";
    const variant = purpose === "fixed" ? undefined : contents.variantOf?.(given);
    const source = variant ? new URL(routes.root.href + variant) : target;
    const published = routes.published(source);
    const path = variant ?? given;
    if (published === source && locale && contents.hasCopy(path, query, purpose)) {
      const copy = root.pathname + routes.keepName(path, locale);
      if (routes.hosts.has(locale) || (!variant && reached.pathname === copy)) return [root, copy];
    }
    return [published, published.pathname];
  }

  /** Writes `pathname` in the style of `model` if it can: absolute, from the root, or relative. */
  #spell(pathname: string, { origin, host }: URL, model: string): string {
    if (/^[/\\]{2}/.test(model)) return `//${host}${pathname}`;
    if (HAS_SCHEME.test(model) || host !== this.#to.host) return origin + pathname;
    return /^[/\\]/.test(model) ? pathname : wayTo(pathname, this.#to.pathname);
  }
}

/** The parts lack the spaces and control characters at its ends, which browsers skip. */
function split(url: string): [path: string, query: string, fragment: string] {
  const trimmed = url.replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$/g, "");
  const pathEnd = trimmed.search(/[?#]|$/);
  const queryEnd = trimmed.search(/#|$/);
  return [trimmed.slice(0, pathEnd), trimmed.slice(pathEnd, queryEnd), trimmed.slice(queryEnd)];
}

/** The relative URL that leads from one path to another. */
export function wayTo(target: string, from: string): string {
  const down = target.split("/");
  const up = from.split("/").slice(0, -1);
  let shared = 0;
  while (shared < down.length - 1 && down[shared] === up[shared]) shared++;
  const way = "../".repeat(up.length - shared) + down.slice(shared).join("/");
  // Alone, an empty first step would mean the root, and one with a colon a scheme.
  return /^[^/:]+\//.test(way) ? way : `./${way}`;
}
