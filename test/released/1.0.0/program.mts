// A program written against the release. It uses every exported type, option and member.
import { createServer } from "node:http";
import type * as Library from "tx-native-dom";
import { hashedKey, localize, sourceKey, TxNativeDOM } from "tx-native-dom";
import type { CompiledHTML, Middleware, MiddlewareOptions } from "tx-native-dom/server";
import { compileHTML, middleware, translateHTML } from "tx-native-dom/server";

const options: Library.Options = {
  ignoreTags: ["aside"],
  ignoreClass: ["brand"],
  parseAttr: ["data-hint"],
  omitAttr: ["class"],
  variablesParser: (text, variable) => text.replace(/\d+/g, (digits) => variable(digits)),
  ignoreDatabind: true,
  placeholder: "{{0}}",
  compat: false,
  key: (string, context) => sourceKey(string, context) + hashedKey(string, context),
  missingPolicy: (string, locale) => (locale ? string.trim() : null),
  onError: ({ key, reason, message }: Library.TranslationError) => [key, reason, message].join(),
};
export const others: Library.Options[] = [
  { placeholder: "<<0>>", missingPolicy: "source", key: sourceKey },
  { placeholder: "{var0}", missingPolicy: "pseudo", key: hashedKey },
];
export const reasons: Library.TranslationError["reason"][] = [
  "unbalanced",
  "unknown-element",
  "missing-element",
  "unknown-variable",
  "missing-variable",
  "unsafe-url",
  "syntax",
  "limit",
];
const catalogs: Library.Catalog[] = [
  { a: "b", c: null },
  { a: { string: "b" } },
  { data: { a: { string: "b" } }, meta: {} },
];
const translations: Library.Translations = (key) => (key ? key.trim() : undefined);

const txdom = new TxNativeDOM(options);
txdom.attachDOM(document);
txdom.attachDOM(document, document.body);
const strings: Library.StringsJSON = txdom.getStringsJSON({ tags: ["a"], occurrences: ["b"] });
const { string, meta } = strings.a;
export const texts: (string | undefined)[] = [string, meta.context, meta.developer_comment];
export const lists: (string[] | undefined)[] = [meta.tags, meta.occurrences];
export const limit: number | undefined = meta.character_limit;
export const reports: Library.Report[] = [
  txdom.toLanguage("de", translations),
  txdom.pseudoTranslate(),
  { translated: 1, missing: ["a"], errors: [{ key: "b", reason: "syntax", message: "c" }] },
];
txdom.observe()();
txdom.toSource();
txdom.detachDOM(document.body);

const project = {
  token: "t",
  cdsHost: "https://example.com",
  filterTags: ["a"],
  filterStatus: "reviewed",
  locales: ["de"],
} as const;
const localizeOptions: Library.LocalizeOptions = {
  ...options,
  token: project.token,
  cdsHost: project.cdsHost,
  filterTags: project.filterTags,
  filterStatus: project.filterStatus,
  locales: project.locales,
  catalog: "/{locale}.json",
  picker: true,
  pickerLabel: "Language",
  observe: false,
};
const page: Library.Page = localize(localizeOptions);
export const waits: Promise<void>[] = [page.ready, page.setLocale(page.locales[0] ?? page.locale)];
export const pageStrings: Library.StringsJSON = page.getStringsJSON({ tags: ["a"] });
page.stop();

const compiled: CompiledHTML = compileHTML("<p>a", options);
export const compiledStrings: Library.StringsJSON = compiled.getStringsJSON({ tags: ["a"] });
export const rendered: Library.Report & { html: string } = compiled.render("de", catalogs[0]);
export const html: string = translateHTML("<p>a", "de", translations, options);

const middlewareOptions: MiddlewareOptions = {
  ...options,
  token: project.token,
  cdsHost: project.cdsHost,
  filterTags: project.filterTags,
  filterStatus: project.filterStatus,
  locales: project.locales,
  catalogs: "locales",
  sourceLocale: "en",
  query: "lang",
  cookie: "lang",
  refreshSeconds: 1,
  cacheBytes: 1,
  onFailure: (error) => error.message,
};
const translate: Middleware = middleware(middlewareOptions);
createServer((request, response) => translate(request, response, () => response.end()));
