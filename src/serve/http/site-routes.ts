import { expectArgument } from "../../core/expect.js";
import { languageTag } from "../../core/locale/tag.js";
import { Addresses, NOWHERE, routeOfRequest } from "../../hosts/urls/addresses.js";
import { namesFile } from "../../hosts/urls/file-types.js";
import { decodePath } from "../../hosts/urls/page-files.js";
import { compileExclusion } from "./exclusion.js";
import { onlyReads, type RequestHead, splitTarget } from "./message.js";
import type { ServingOptions } from "./options.js";

/** What a request's address says of its locale, by its host or by a prefix. */
export interface Route {
  locale: string;
  /** The locale as the prefix spells it. It is absent where the host names the locale. */
  spelling?: string;
  /** The path and query of the source page. */
  target: string;
  /** The path and query that were asked for, below the locale's home. */
  asked: string;
}

/** An answer that needs no handler. */
export interface Redirect {
  status: number;
  location: string;
}

/** Reads the addresses of requests by the options `prefix`, `paths`, `domains` and `exclude`. */
export class SiteRoutes {
  readonly isExcluded: (path: string) => boolean;
  readonly #options: ServingOptions;
  readonly #routes: Addresses;

  constructor(options: ServingOptions) {
    this.#options = options;
    this.#routes = new Addresses({ paths: options.paths, domains: options.domains });
    const { hosts } = this.#routes;
    const names = new Set([...hosts.values()].map(({ host }) => host));
    expectArgument(
      names.size === hosts.size,
      "options.domains",
      "a different host for each locale",
    );
    const isReachable = (locale: string): boolean =>
      options.prefix !== false || this.hasHost(languageTag(locale));
    const locales = Object.keys(options.paths ?? {});
    expectArgument(
      locales.every(isReachable),
      "options.paths",
      "for locales with a prefix or a host",
    );
    this.isExcluded = compileExclusion(options.exclude);
  }

  hasHost(locale: string): boolean {
    return this.#routes.hosts.has(locale);
  }

  /** The route of a path whose first step may be a locale. */
  byPrefix(target: string): Route | undefined {
    const route = this.#options.prefix === false ? undefined : routeOfRequest(target);
    return route && { ...route, ...this.#below(route.target, route.locale) };
  }

  byHost({ host, target }: RequestHead): Route | undefined {
    const name = this.#routes.hosts.size ? host.toLowerCase().replace(/:(80|443)$/, "") : "";
    for (const [locale, root] of this.#routes.hosts) {
      if (root.host === name) return { locale, ...this.#below(target, locale) };
    }
    return undefined;
  }

  /** The routes as one request sees them. Without `baseUrl`, the source is on the request's host. */
  seenFrom({ host, mount }: RequestHead, { locale, spelling }: Route): Addresses {
    const { baseUrl, paths } = this.#options;
    const { origin } = URL.parse(`http://${host}`) ?? new URL(NOWHERE);
    const source = !spelling && baseUrl ? new URL(baseUrl).origin : origin;
    const own = !spelling && this.#routes.rootOf(locale).origin + mount;
    return new Addresses({
      baseUrl: source + mount,
      locales: spelling ? [spelling] : [],
      paths,
      domains: own ? { [locale]: own } : undefined,
    });
  }

  /** Where to send a request whose address is not the one that its page has. */
  redirectOf(request: RequestHead, route: Route): Redirect | undefined {
    const { locale, spelling, target, asked } = route;
    const [path, query] = splitTarget(target);
    const routes = this.#routes;
    // A second slash at the start would name another host.
    const here = (to: string): string => request.mount + `/${to}`.replace(/^[/\\]+/, "/");
    if (this.isExcluded(path)) {
      // The visitor must ask for the page by its own address, which a guard in front may refuse.
      return spelling || target !== asked ? { status: 307, location: here(target) } : undefined;
    }
    const local = this.#isPlain(path, locale)
      ? asked.slice(1)
      : routes.localPathOf(path.slice(1), locale) + query;
    const status = onlyReads(request) ? 301 : 308;
    if (spelling && this.hasHost(locale))
      return { status, location: routes.rootOf(locale).origin + here(local) };
    if (isSamePath(`/${local}`, asked)) return undefined;
    return { status, location: here(this.seenFrom(request, route).keepName(local, locale)) };
  }

  /** Files keep their addresses, so only a page is sent on. */
  #isPlain(path: string, locale: string): boolean {
    return this.#routes.isPlain(locale) || namesFile(path);
  }

  #below(asked: string, locale: string): Pick<Route, "target" | "asked"> {
    const [path, query] = splitTarget(asked);
    if (this.#routes.isPlain(locale) || !path.startsWith("/")) return { asked, target: asked };
    return { asked, target: `/${this.#routes.sourcePathOf(path.slice(1), locale)}${query}` };
  }
}

/** One address has several encodings, and hosts serve a page with and without its ending. */
function isSamePath(one: string, other: string): boolean {
  const [a, b] = [one, other].map((target) =>
    decodePath(splitTarget(target)[0]).replace(/\/index\.html?$|\.html$|\/$/, ""),
  );
  return a === b;
}
