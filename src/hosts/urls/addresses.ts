import { languageTag } from "../../core/locale/tag.js";
import { type PathEntries, PathMap } from "./path-map.js";

/** A site with no known address is taken to be here. Nothing is ever sent there. */
export const NOWHERE = "http://site.invalid/";

/** A URL is worked out once with this for its locale, and `fillIn` then gives each locale's. */
export const ANY_LOCALE = "txdom-any-locale";

const FIRST_STEP = /^\/([\w@-]+)(?=[/?]|$)/;

/** What `Routes` is made from. It is plain data, so it can be sent to a thread. */
export interface RouteTable {
  /** The site's address, or only its path. */
  baseUrl?: string;
  /** The locales, as addresses spell them. Of two spellings of one locale, the later is used. */
  locales?: readonly string[];
  paths?: Readonly<Record<string, PathEntries>>;
  /** The address of each locale that has a host. With this, even if empty, each host has a folder. */
  domains?: Readonly<Record<string, string>>;
  /** A page's address lacks `.html`. */
  cleanUrls?: boolean;
}

/** Whether `url` can be a value of `domains`. */
export function isDomain(url: unknown): boolean {
  return typeof url === "string" && /^https?:\/\/\w[^?#@]*$/i.test(url) && URL.canParse(url);
}

/** What a request's path says, if its first step is taken for a locale. */
export interface RequestRoute {
  locale: string;
  /** The locale as the request spells it. */
  spelling: string;
  /** The path and query of the source page. */
  target: string;
}

export function routeOfRequest(target: string): RequestRoute | undefined {
  const [step, spelling] = FIRST_STEP.exec(target) ?? [];
  if (!step) return undefined;
  const rest = target.slice(step.length);
  return { locale: languageTag(spelling), spelling, target: rest.replace(/^\/?/, "/") };
}

/** The part of `Routes` that a server needs too. It stands apart to keep a worker's bundle small. */
export class Addresses {
  /** It ends in a slash, as the address of every home does. */
  readonly root: URL;
  /** The locales that have a host of their own, and their address. */
  readonly hosts: ReadonlyMap<string, URL>;
  readonly #folders: Map<string, string>;
  readonly #paths: Map<string, PathMap>;

  constructor({ baseUrl = "/", locales = [], paths = {}, domains }: RouteTable) {
    const asRoot = (url: string): URL => new URL(url.replace(/\/*$/, "/"), NOWHERE);
    this.root = asRoot(baseUrl);
    this.hosts = byLocale(domains ?? {}, asRoot);
    this.#folders = new Map(locales.map((name) => [languageTag(name), name]));
    this.#paths = byLocale(paths, (entries) => new PathMap(entries));
  }

  /** The root of the site on a locale's host. */
  rootOf(locale?: string): URL {
    return this.hosts.get(locale ?? "") ?? this.root;
  }

  /** Parts a file or path of the site into the locale whose folder holds it, and its name in there. */
  split(file: string): [name: string, locale?: string] {
    const top = topFolderOf(file);
    const locale = languageTag(top);
    return this.#folders.has(locale) ? [file.slice(top.length + 1), locale] : [file];
  }

  /** Where the site's `url` is published. That is another host, if it leads into the folder of its locale. */
  published(url: URL): URL {
    const path = this.hosts.size ? this.pathAt(url) : undefined;
    const [name, locale = ""] = this.split(path?.includes("/") ? path : `${path ?? ""}/`);
    const root = this.hosts.get(locale);
    return root ? new URL(root.href + name + url.search + url.hash) : url;
  }

  /** The path, below `rootOf(locale)`, at which a locale has what the source has at `path`. */
  localize(path: string, locale = ""): string {
    return this.keepName(this.localPathOf(path, locale), locale);
  }

  /** As `localize`, for what is no page, and so has no translated address. */
  keepName(path: string, locale?: string): string {
    const step = this.#stepTo(locale);
    return step ? `${step}/${path}` : path;
  }

  /** The path below a locale's home for one of the source. */
  localPathOf(path: string, locale: string): string {
    return this.#paths.get(locale)?.localize(path) ?? path;
  }

  /** The source's path for one below a locale's home. */
  sourcePathOf(path: string, locale: string): string {
    return this.#paths.get(locale)?.sourceOf(path) ?? path;
  }

  /** Either scheme will do, as a server behind a proxy does not know which its visitors use. */
  isOnHost(url: URL, locale?: string): boolean {
    return url.host === this.rootOf(locale).host && /^https?:$/.test(url.protocol);
  }

  /** The path of `url`, unless it leads out of the site on the locale's host. */
  pathAt(url: URL, locale?: string): string | undefined {
    const { pathname } = this.rootOf(locale);
    const isInside = this.isOnHost(url, locale) && `${url.pathname}/`.startsWith(pathname);
    return isInside ? url.pathname.slice(pathname.length) : undefined;
  }

  /** Whether a locale's addresses differ from those of `ANY_LOCALE` only by the name of its folder. */
  isPlain(locale: string): boolean {
    return !this.#paths.has(locale) && !this.hosts.has(locale);
  }

  /** Gives a function that spells `text`, whose URLs were made for `ANY_LOCALE`, for one locale. */
  fillIn(text: string): (locale: string) => string {
    const pieces = text.split(ANY_LOCALE);
    return (locale) => pieces.join(this.folderOf(locale));
  }

  /** The name of a locale's folder, in the site and in addresses. */
  folderOf(locale: string): string {
    return this.#folders.get(locale) ?? locale;
  }

  /** The folder that leads from the root of a locale's host to its home, if there is one. */
  #stepTo(locale: string | undefined): string {
    return locale && !this.hosts.has(locale) ? this.folderOf(locale) : "";
  }
}

function byLocale<Given, Value>(
  values: Readonly<Record<string, Given>>,
  read: (value: Given) => Value,
): Map<string, Value> {
  return new Map(Object.entries(values).map(([name, value]) => [languageTag(name), read(value)]));
}

export function topFolderOf(file: string): string {
  return file.slice(0, Math.max(file.indexOf("/"), 0));
}
