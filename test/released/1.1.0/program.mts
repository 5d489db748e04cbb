// A program that uses each type, option and member that this release added.
// every-key.config.mjs has every key of `Config`, and here are the other forms of their values.
import { createServer } from "node:http2";
import type { Options, TranslationError } from "tx-native-dom";
import { hashedKey, localize } from "tx-native-dom";
import type { Config } from "tx-native-dom/config";
import type { CompiledHTML, EdgeOptions } from "tx-native-dom/edge";
import { compileHTML, translateHTML, withTranslation } from "tx-native-dom/edge";
import { middleware } from "tx-native-dom/server";

const options: Options = { ignoreSelector: ["nav > a"], lean: true, standIns: true };
export const reason: TranslationError["reason"] = "unsafe-move";
export const started: Promise<void>[] = (["auto", "now", "manual"] as const).map((start) =>
  localize({ ...options, ignoreSelector: "nav", start }).start(),
);

const translate = middleware({ ...options, catalogs: "locales" });
createServer((request, response) => translate(request, response, () => response.end()));

const compiled: CompiledHTML = compileHTML("<p>a", options);
export const pages: string[] = [
  compiled.render("de", { a: "b" }).html,
  translateHTML("<p>a", "de", { a: "b" }, options),
];

type Environment = { greeting: string };
const edgeOptions: EdgeOptions<[Environment]> = {
  ...options,
  token: "t",
  cdsHost: "https://example.com",
  filterTags: ["a"],
  filterStatus: "reviewed",
  locales: ["de"],
  sourceLocale: "en",
  query: "lang",
  cookie: "lang",
  refreshSeconds: 1,
  cacheBytes: 1,
  maxPageBytes: 1,
  onFailure: (error) => error.message,
  catalogs: async (locale, { greeting }) => (locale === "de" ? { Hello: greeting } : null),
};
export const withCatalogs: EdgeOptions = { catalogs: { de: { a: "b" }, nl: (key) => key } };
export const handler: (request: Request, environment: Environment) => Promise<Response> =
  withTranslation((_request, { greeting }: Environment) => new Response(greeting), edgeOptions);

export const configs: Config[] = [
  { ...options, locales: ["de"], exclude: ["a"], tags: ["a"], filterTags: "a" },
  { key: "hashed", format: "json", engine: "apertium", filterStatus: "translated" },
  { key: hashedKey, glossary: "glossary.csv", engine: "deepl", filterStatus: "proofread" },
  { missingPolicy: "pseudo", engine: "libretranslate", filterStatus: "finalized" },
  { engine: (texts) => texts.map(({ text }) => text || null) },
  {
    async engine(texts, { sourceLocale, locale, pluralForms, signal }) {
      signal.throwIfAborted();
      const forms = pluralForms.map(({ category, examples }) => `${category} ${examples[0] + 1}`);
      return texts.map(({ text, codes = [], terms = [], previous, limit, ...hints }) => {
        const words: (string | undefined)[] = [
          ...[sourceLocale, locale, ...forms, text.slice(0, limit)],
          ...[hints.attribute, hints.context, hints.comment, hints.before, hints.after],
          ...[hints.problem, previous?.source, previous?.translation],
          ...terms.flatMap(({ term, translation }) => [term, translation]),
          ...codes.flatMap(({ element, shows }) => [element, shows]),
        ];
        const number = codes.find(({ isNumber }) => isNumber);
        return number && { code: number.id, forms: { one: text, other: words.join() } };
      });
    },
  },
];
