import type { SourceNode } from "../../hosts/html/source-node.js";
import { prepareDocument } from "../../hosts/urls/document.js";
import { namesFile } from "../../hosts/urls/file-types.js";
import { type LocaleContents, Relocator } from "../../hosts/urls/relocator.js";
import { inRefresh } from "../../hosts/urls/syntaxes.js";
import { isRedirect, type ReplyHead, type RequestHead, splitTarget } from "./message.js";
import type { LocalePicker } from "./request-locale.js";
import type { Route, SiteRoutes } from "./site-routes.js";

/** Older workers have no `getSetCookie`. The comma of a date is followed by no name. */
const NEXT_COOKIE = /,\s*(?=[^;,=\s]+=)/;
const COOKIE_PATH = /(;\s*path\s*=\s*)(\/[^;]*?)(?=\s*(;|$))/i;

/** Keeps the links, redirects and cookies of a reply in the locale that the request's address names. */
export class Prefix {
  /** The path and query of the source page. */
  readonly target: string;
  /** The part of a cache key that the page's links depend on, beside the list of locales. */
  readonly key: string;
  readonly #route: Route;
  readonly #request: RequestHead;
  readonly #picker: LocalePicker;
  readonly #site: SiteRoutes;

  constructor(route: Route, request: RequestHead, picker: LocalePicker, site: SiteRoutes) {
    this.#route = route;
    this.#request = request;
    this.#picker = picker;
    this.#site = site;
    this.target = route.target;
    this.key = `${request.host} ${request.mount} ${splitTarget(request.target)[0]}`;
  }

  planLinks(root: SourceNode): void {
    // CSS names only assets, which need no prefix.
    prepareDocument(root, this.#relocator())(this.#route.locale);
  }

  keepInHeaders({ status, headers }: ReplyHead): void {
    const move = (url: string): string => this.#relocator().relocate(url, "link");
    const location = isRedirect(status) && headers.get("location");
    if (location) headers.set("Location", move(location));
    const refresh = headers.get("refresh");
    if (refresh) headers.set("Refresh", inRefresh(refresh, move));
  }

  /** A cookie goes only to paths below its own (RFC 6265, 5.1.4), so the locale's path gets one too. */
  keepCookies({ headers }: ReplyHead): void {
    for (const cookie of headers.get("set-cookie")?.split(NEXT_COOKIE) ?? []) {
      const moved = this.#movedCookie(cookie);
      if (moved) headers.append("Set-Cookie", moved);
    }
  }

  #movedCookie(cookie: string): string | undefined {
    const path = COOKIE_PATH.exec(cookie)?.[2];
    const root = `${this.#request.mount}/`;
    if (!path?.startsWith(root) || path === root) return undefined;
    const given = path.slice(root.length);
    if (!this.#follows(given, "")) return undefined;
    const routes = this.#site.seenFrom(this.#request, this.#route);
    const moved = root + routes.localize(given, this.#route.locale);
    if (moved === path) return undefined;
    return cookie.replace(COOKIE_PATH, (_, name: string) => name + moved);
  }

  #follows(path: string, query: string): boolean {
    return !this.#picker.namesLocale(`/${path}${query}`) && !this.#site.isExcluded(path);
  }

  #relocator(): Relocator {
    const { locale, spelling, asked } = this.#route;
    const routes = this.#site.seenFrom(this.#request, this.#route);
    // Every path answers below the prefix too, but a file has no need of it.
    const contents: LocaleContents = {
      locale,
      hasPage: (path, query) => !namesFile(path) && this.#follows(path, query),
      hasCopy: (path, query, purpose) => purpose !== "fixed" && this.#follows(path, query),
    };
    const path = splitTarget(this.target)[0].slice(1);
    const local = splitTarget(asked)[0].slice(1);
    const copy = routes.rootOf(locale).href + routes.keepName(local, locale);
    // Relative URLs start one step higher at `/de` than at `/de/`.
    const lacksSlash = spelling && !local && !splitTarget(this.#request.target)[0].endsWith("/");
    return Relocator.at(routes, contents, path, lacksSlash ? copy.slice(0, -1) : copy);
  }
}
