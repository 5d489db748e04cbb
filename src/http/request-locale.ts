import { chooseLocale } from "../locale/negotiate.js";
import { languageTag } from "../locale/tag.js";
import { remember } from "../memory/remember.js";
import type { RequestHead } from "./message.js";
import { splitTarget } from "./message.js";
import type { ServingOptions } from "./options.js";

const MAX_WISHES = 20;
/** The start of a header, up to the end of an item. It is remembered, so it must stay small. */
const FIRST_ITEMS = /^.{0,400}(?=,|$)/;
const FIRST_FOLDER = /^\/([\w@-]+)(?=[/?]|$)/;
const NEGOTIATED = ["Accept-Language", "Cookie"];

export interface Choice {
  locale: string;
  /** The locale as the path's first folder spells it, if it is there. */
  prefix?: string;
  /** The request's headers that had a say. */
  vary: readonly string[];
  /** The `Set-Cookie` that makes the choice last for the visit. */
  cookie?: string;
}

/** Picks the locale of requests, among a fixed list whose first is the source language. */
export class LocalePicker {
  readonly #offered: readonly string[];
  readonly #query: string;
  readonly #cookie: string;
  // Matching takes longer than serving a cached page.
  readonly #match = remember((wishes) => ({
    locale: negotiate(wishesIn(wishes), this.#offered),
  }));

  constructor(offered: readonly string[], { query = "lang", cookie = "lang" }: ServingOptions) {
    this.#offered = offered;
    this.#query = query;
    this.#cookie = cookie;
  }

  choose(request: RequestHead): Choice {
    const prefix = this.#prefixOf(request.target);
    if (prefix) return { locale: languageTag(prefix), prefix, vary: [] };
    const saved = this.#best(this.#saved(request));
    const asked = this.#best(this.#asked(request.target));
    // Setting the cookie again would cut short one that the application made to last.
    if (asked && asked === saved) return { locale: asked, vary: ["Cookie"] };
    if (asked)
      return { locale: asked, vary: [], cookie: `${this.#cookie}=${asked}; Path=/; SameSite=Lax` };
    const locale = saved ?? this.#best(request.header("accept-language")) ?? this.#offered[0];
    return { locale, vary: NEGOTIATED };
  }

  /** Whether a path and its query pick a locale by themselves. */
  namesLocale(target: string): boolean {
    return !!(this.#prefixOf(target) ?? this.#best(this.#asked(target)));
  }

  /** Whether a longer list of locales could give the request another language. */
  mayWantOther(request: RequestHead): boolean {
    const wishes = [
      mayHavePrefix(request) ? FIRST_FOLDER.exec(request.target)?.[1] : undefined,
      this.#asked(request.target),
      this.#saved(request),
      request.header("accept-language"),
    ];
    const first = wishes.flatMap((text) => wishesIn(text ?? "")).find(({ weight }) => weight > 0);
    return !!first && first.range !== "*" && !chooseLocale([first.range], this.#offered);
  }

  #prefixOf(target: string): string | undefined {
    const folder = FIRST_FOLDER.exec(target)?.[1];
    return folder && this.#offered.includes(languageTag(folder)) ? folder : undefined;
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

/** Whether the first folder is a known language. Many have the shape of one: `/js`, `/api`. */
export function mayHavePrefix({ target }: RequestHead): boolean {
  const [language] = languageTag(FIRST_FOLDER.exec(target)?.[1] ?? "").split("-");
  return (
    /^[a-z]{2,3}$/.test(language) &&
    !!new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(language)
  );
}
