import type { IncomingMessage } from "node:http";
import { LRUCache } from "lru-cache";
import { chooseLocale } from "../locale/negotiate.js";
import { languageTag } from "../locale/tag.js";
import type { MiddlewareOptions } from "./options.js";

const MAX_WISHES = 20;

export interface Choice {
  locale: string;
  /** The request headers that had a say. */
  vary: string[];
}

function acceptedLanguages(header = ""): string[] {
  return header
    .split(",", MAX_WISHES)
    .map((item) => item.split(";").map((part) => part.trim()))
    .map(([tag, quality = "q=1"]) => [tag, Number(quality.slice(2))] as const)
    .filter(([, quality]) => quality > 0)
    .sort((a, b) => b[1] - a[1])
    .map(([tag]) => tag);
}

function cookieValue(header: string | undefined, name: string): string | undefined {
  const pair = header?.split(";").find((item) => item.trimStart().startsWith(`${name}=`));
  return pair?.slice(pair.indexOf("=") + 1).replace(/["\s]/g, "");
}

/** Gives a function that picks a request's locale, and takes a locale's prefix off its URL. */
export function createLocalePicker(
  offered: string[],
  { query = "lang", cookie = "lang" }: MiddlewareOptions,
): (request: IncomingMessage) => Choice {
  // Matching takes longer than serving a cached page.
  const matches = new LRUCache<string, string>({
    max: 1000,
    memoMethod: (wishes) => chooseLocale(acceptedLanguages(wishes), offered) ?? "",
  });
  const match = (wishes?: string | null): string =>
    wishes ? matches.memo(wishes.slice(0, 200)) : "";

  return (request) => {
    const { url = "/", headers } = request;
    const prefix = /^\/([\w@-]+)(?=[/?]|$)/.exec(url);
    if (prefix && offered.includes(languageTag(prefix[1]))) {
      request.url = url.slice(prefix[0].length).replace(/^\/?/, "/");
      return { locale: languageTag(prefix[1]), vary: [] };
    }
    const asked =
      url.includes("?") && match(new URLSearchParams(url.slice(url.indexOf("?"))).get(query));
    if (asked) return { locale: asked, vary: [] };
    const locale =
      match(cookieValue(headers.cookie, cookie)) || match(headers["accept-language"]) || offered[0];
    return { locale, vary: ["Accept-Language", "Cookie"] };
  };
}
