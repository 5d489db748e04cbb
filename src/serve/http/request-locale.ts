import { chooseLocale } from "../../core/locale/negotiate.js";
import { languageTag } from "../../core/locale/tag.js";
import { remember } from "../../core/remember.js";
import { routeOfRequest } from "../../hosts/urls/routes.js";
import { type RequestHead, splitTarget } from "./message.js";
import type { ServingOptions } from "./options.js";
import { type Redirect, type Route, SiteRoutes } from "./site-routes.js";

const MAX_WISHES = 20;
/** Only the first items of a header are read, because they become a key in a cache. */
const FIRST_ITEMS = /^.{0,400}(?=,|$)/;
const NEGOTIATED = ["Accept-Language", "Cookie"];

export interface LocaleChoice {
  locale: string;
  /** It is present if the host or the path names the locale. */
  prefix?: Route;
  /** The page is at another address. */
  redirect?: Redirect;
  /** The choice depended on these request headers (RFC 9110, 12.5.5). */
  vary: readonly string[];
  /** The `Set-Cookie` that makes the choice last for the visit. */
  cookie?: string;
}

/** Picks the locale of requests, among a fixed list whose first is the source language. */
export class LocalePicker {
  readonly #offered: readonly string[];
  /** A locale that has a host of its own is shown only there. */
  readonly #shared: readonly string[];
  readonly #site: SiteRoutes;
  readonly #query: string;
  readonly #cookie: string;
  // Matches are cached, because one takes longer than serving a cached page.
  readonly #match = remember((wishes) => ({
    locale: negotiate(wishesIn(wishes), this.#shared),
  }));

  constructor(offered: readonly string[], options: ServingOptions, site = new SiteRoutes(options)) {
    const { query = "lang", cookie = "lang" } = options;
    this.#offered = offered;
    this.#site = site;
    this.#shared = offered.filter((locale, at) => !at || !site.hasHost(locale));
    this.#query = query;
    this.#cookie = cookie;
  }

  choose(request: RequestHead): LocaleChoice {
    const site = this.#site;
    const [source] = this.#offered;
    const prefix = this.#prefixOf(request.target) ?? site.byHost(request);
    const redirect = prefix && site.redirectOf(request, prefix);
    if (redirect) return { locale: source, redirect, vary: [] };
    if (site.isExcluded(splitTarget(request.target)[0])) return { locale: source, vary: [] };
    if (prefix) return { locale: prefix.locale, prefix, vary: [] };
    const saved = this.#best(this.#saved(request));
    const asked = this.#best(this.#asked(request.target));
    // Setting the cookie again would cut short one that the application made to last.
    if (asked && asked === saved) return { locale: asked, vary: ["Cookie"] };
    if (asked)
      return { locale: asked, vary: [], cookie: `${this.#cookie}=${asked}; Path=/; SameSite=Lax` };
    const locale = saved ?? this.#best(request.header("accept-language")) ?? this.#offered[0];
    return { locale, vary: NEGOTIATED };
  }

  /** Tells whether a path and its query pick a locale by themselves. */
  namesLocale(target: string): boolean {
    return !!(this.#prefixOf(target) ?? this.#best(this.#asked(target)));
  }

  /** Tells whether a longer list of locales could give the request another language. */
  mayWantOther(request: RequestHead): boolean {
    const site = this.#site;
    if (site.isExcluded(splitTarget(request.target)[0])) return false;
    const wishes = [
      site.byHost(request)?.locale,
      mayHavePrefix(request) ? site.byPrefix(request.target)?.spelling : undefined,
      this.#asked(request.target),
      this.#saved(request),
      request.header("accept-language"),
    ];
    const first = wishes.flatMap((text) => wishesIn(text ?? "")).find(({ weight }) => weight > 0);
    return !!first && first.range !== "*" && !chooseLocale([first.range], this.#offered);
  }

  #prefixOf(target: string): Route | undefined {
    const route = this.#site.byPrefix(target);
    return route && this.#offered.includes(route.locale) ? route : undefined;
  }

  #asked(target: string): string | undefined {
    const [, query] = splitTarget(target);
    return (query && new URLSearchParams(query).get(this.#query)) || undefined;
  }

  #saved(request: RequestHead): string | undefined {
    const start = `${this.#cookie}=`;
    const pairs = request.header("cookie")?.split(";");
    const pair = pairs?.find((item) => item.trimStart().startsWith(start));
    return pair?.trimStart().slice(start.length).replace(/["\s]/g, "");
  }

  #best(wishes: string | undefined): string | undefined {
    return wishes ? this.#match(FIRST_ITEMS.exec(wishes)?.[0] ?? "").locale : undefined;
  }
}

interface Wish {
  range: string;
  weight: number;
}

/** The items of `Accept-Language`, the strongest first. */
function wishesIn(header: string): Wish[] {
  return header
    .split(",", MAX_WISHES)
    .map((item) => item.split(";").map((part) => part.trim()))
    .map(([range, quality = "q=1"]) => ({ range, weight: Number(quality.slice(2)) }))
    .filter(({ range, weight }) => range && weight >= 0)
    .sort((a, b) => b.weight - a.weight);
}

/** A weight of 0 refuses a locale, and "*" stands for those not named (RFC 9110, 12.4 and 12.5.4). */
function negotiate(wishes: Wish[], offered: readonly string[]): string | undefined {
  const weights = new Map(wishes.map(({ range, weight }) => [languageTag(range), weight]));
  const unnamed = offered.filter((locale) => !weights.has(locale));
  return chooseLocale(
    wishes.flatMap(({ range, weight }) => (weight === 0 ? [] : range === "*" ? unnamed : range)),
    offered.filter((locale) => weights.get(locale) !== 0),
  );
}

/** Tells whether the first folder names a known language, unlike `/js` or `/api`. */
export function mayHavePrefix({ target }: RequestHead): boolean {
  const [language] = (routeOfRequest(target)?.locale ?? "").split("-");
  return (
    /^[a-z]{2,3}$/.test(language) &&
    !!new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(language)
  );
}
