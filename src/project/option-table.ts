// Every option is declared here once. The flags, the type and the checks of the configuration, and
// docs/reference/options.md all come from this table.

import { SPELLINGS } from "../core/message/placeholder.js";
import type { Options } from "../core/segment/options.js";
import { compileSelectors } from "../core/segment/selector.js";
import { faultInPaths, type PathEntries } from "../hosts/urls/path-map.js";
import { isDomain } from "../hosts/urls/routes.js";
import { CHECK_NAMES, type CheckName } from "../translations/checks/finding.js";
import { checkGlossary, type GlossaryEntries } from "../translations/checks/glossary-entries.js";
import {
  checkFormality,
  FORMALITIES,
  type FormalityChoice,
} from "../translations/engines/formality.js";
import { ENGINE_NAMES, type EngineName } from "../translations/engines/names.js";
import type { EngineFunction } from "../translations/engines/own-function.js";
import { parseResourceId } from "../translations/transifex/api/resource-id.js";
import type { ValueType } from "./value-types.js";
import {
  anyText,
  byLocale,
  FOLDER_BY_LOCALE,
  list,
  number,
  oneOf,
  path,
  PORT,
  SHARD,
  SITE_ADDRESS,
  SWITCH,
  text,
  WEB_URL,
} from "./value-types.js";

export interface Option<Given = unknown, Value = unknown> {
  type: ValueType<Given, Value>;
  description: string;
  default?: Value;
  /** The flag, where it is not the option's name with hyphens. */
  flag?: string;
  /** The description of its `--no-` flag. */
  negation?: string;
  /** A typed list is added to the configured one. Any other typed value replaces that. */
  adds?: true;
  /** It cannot stand in the configuration. */
  isForOneRun?: true;
}

/** The library checks its own options, so the configuration's value is passed on as it is. */
function forLibrary<Value>(
  flag: Omit<ValueType<unknown, unknown>, "read"> = {},
): ValueType<Value, Value> {
  return { ...flag, given: undefined, read: (value) => value as Value };
}

const NAMES = forLibrary<readonly string[]>(list("<names>"));

const SELECTORS = list("<css>", (selector) => {
  compileSelectors([selector]);
  return [selector];
});

const ENGINE: ValueType<EngineName | EngineFunction, EngineName | EngineFunction> = {
  ...oneOf("<name>", ENGINE_NAMES),
  read(value) {
    if (typeof value === "function") return value as EngineFunction;
    const name = ENGINE_NAMES.find((name) => name === value);
    if (!name) throw new Error(`It must be a function, or one of ${ENGINE_NAMES.join(", ")}.`);
    return name;
  },
};

const FORMALITY: ValueType<FormalityChoice, FormalityChoice> = {
  ...oneOf("<level>", FORMALITIES),
  read: checkFormality,
};

/** A model is a name, unless it starts as only a path does. */
const MODEL: ValueType<string, string> = {
  ...anyText("<name>"),
  read: (value, folder) =>
    (/^\.\.?[/\\]/.test(String(value)) ? path("<folder>") : anyText("<name>")).read(value, folder),
};

const FILE = path("<file>");

const GLOSSARY: ValueType<string | GlossaryEntries, string | GlossaryEntries> = {
  ...FILE,
  read: (value, folder) =>
    typeof value === "string" ? FILE.read(value, folder) : checkGlossary(value),
};

const CHECK_LIST = list("<names>");
const CHECK = oneOf("<name>", CHECK_NAMES);
const CHECKS: ValueType<CheckName | readonly CheckName[], CheckName[]> = {
  argument: CHECK_LIST.argument,
  read: (value, folder) => CHECK_LIST.read(value, folder).map((name) => CHECK.read(name, folder)),
  parse: (given, earlier: CheckName[] = []) => [...earlier, ...CHECKS.read(given, "")],
};

const RESOURCE = text("<id>", "an id such as o:acme:p:website:r:pages", parseResourceId);

const PATHS = byLocale<PathEntries>((entries) => {
  const [fault, from] = faultInPaths(entries) ?? [];
  const messages = {
    "no-object": 'It must be an object such as { "/shop/": "/laden/" }.',
    "no-address": `Both sides of "${from}" must be addresses from the site's root, such as "/shop/".`,
    "folder-to-file": `"${from}" is a folder, so it cannot become a file.`,
    taken: `"${from}" gets the same address as an earlier entry.`,
  };
  return fault && messages[fault];
});

const DOMAINS = byLocale<string>((url) =>
  isDomain(url) ? undefined : "It must be a URL such as https://example.de/.",
);

const SECONDS = number("<seconds>", 0.1, 86_400);

/** The options that decide which strings a page yields, so that every command needs the same. */
export const KEY_OPTIONS = {
  lean: {
    type: forLibrary<boolean>(),
    description: "give keys without attributes and icons, which outlive a restyling",
  },
  compat: { type: forLibrary<boolean>(), description: "give the keys of @transifex/dom" },
  key: {
    type: forLibrary<"source" | "hashed" | Options["key"]>(oneOf("<kind>", ["source", "hashed"])),
    description: "how keys are made",
  },
  placeholder: {
    type: forLibrary<Options["placeholder"]>(oneOf("<spelling>", SPELLINGS)),
    description: "how variables are spelled",
  },
  ignoreTags: { type: NAMES, description: "elements to leave alone" },
  ignoreClass: { type: NAMES, description: "classes to leave alone" },
  ignoreSelector: {
    type: forLibrary<Options["ignoreSelector"]>(SELECTORS),
    description: "elements to leave alone; may be repeated",
  },
  parseAttr: { type: NAMES, description: "more attributes to translate" },
  omitAttr: { type: NAMES, description: "attributes to keep out of strings, such as data-*" },
  ignoreDatabind: {
    type: forLibrary<boolean>(),
    description: "keep sentences whole in spite of a framework's marks",
  },
} satisfies Record<string, Option>;

export const OPTIONS = {
  site: { type: path("<folder>"), description: "the site in its source language" },
  catalogs: { type: path("<folder>"), description: "where <locale>.json or <locale>.po are" },
  locales: { type: list("<codes>"), description: "the languages to translate into", adds: true },
  sourceLocale: {
    type: anyText("<code>"),
    description: "the pages' language, where their lang is absent or wrong",
  },
  format: { type: oneOf("<format>", ["json", "po"]), description: "the format of new catalogs" },
  exclude: {
    type: list("<glob>", (glob) => [glob]),
    description: "pages not to translate, from the site's folder; may be repeated",
    adds: true,
  },
  feeds: { type: SWITCH, description: "translate RSS and Atom feeds and web app manifests too" },
  json: { type: SWITCH, description: "print JSON" },
  dryRun: { type: SWITCH, description: "show what would happen, and change nothing" },
  force: {
    type: SWITCH,
    description: "go on where it looks as if work would be lost",
    isForOneRun: true,
  },

  prune: {
    type: SWITCH,
    description: "drop the keys, and their translations, that the site no longer has",
  },
  check: {
    type: SWITCH,
    description: "write nothing, and exit with 1 if the catalogs are behind the site",
    isForOneRun: true,
  },
  crawl: {
    type: SWITCH,
    description: "also use the site in a browser, to find the strings that its scripts write",
    negation: "open no browser, whatever the configuration says",
  },
  crawlTimeout: { type: SECONDS, description: "how long the crawl may take", default: 180 },
  tags: { type: list("<names>"), description: "tags to add to every string", adds: true },
  minCoverage: { type: number("<percent>", 0, 100), description: "fail below this percentage" },
  strict: { type: SWITCH, description: "fail if a translation has a finding" },
  pages: { type: SWITCH, description: "list the pages by the work that is left" },
  dismiss: {
    type: list("<ids>"),
    description: "dismiss these findings, for as long as their translations stay the same",
    isForOneRun: true,
  },
  skipChecks: { type: CHECKS, description: "the checks of translations to turn off", adds: true },
  reviewedOnly: { type: SWITCH, description: "count a machine's drafts as missing" },

  engine: { type: ENGINE, description: "who drafts the translations" },
  engineUrl: { type: WEB_URL, description: "the engine's server" },
  model: { type: MODEL, description: "the model for openai; or for local, a model or a folder" },
  formality: {
    type: FORMALITY,
    description:
      'how drafts address readers; in the configuration also by locale, as { de: "informal" }',
  },
  instructions: {
    type: anyText("<text>"),
    description: "a note to a language model on the site and its tone",
  },
  glossary: { type: GLOSSARY, description: "a CSV file of terms, and of names to keep" },
  redo: { type: SWITCH, description: "draft again the drafts that have findings" },
  preformatted: { type: SWITCH, description: "draft preformatted text too, which is usually code" },
  batchSize: { type: number("<count>", 1, 10_000), description: "the most texts in one request" },
  concurrency: { type: number("<count>", 1, 64), description: "the most requests at a time" },
  engineTimeout: { type: SECONDS, description: "how long to wait for one reply", default: 120 },

  port: { type: PORT, description: "the editor's port; without it, the first free one from 4400" },
  open: { type: SWITCH, description: "open the editor in the browser" },

  out: { type: path("<folder>"), description: "where the translated site goes" },
  baseUrl: {
    type: SITE_ADDRESS,
    description:
      "the site's address, for hreflang, canonical links and a sitemap; or only its path, such as /docs/",
  },
  publishCoverage: {
    type: number("<percent>", 0, 100),
    description:
      "keep a page with fewer of its words translated from search engines, and leave out a locale with no other",
  },
  paths: {
    type: PATHS,
    description: "other addresses for pages and folders, by locale",
  },
  domains: { type: DOMAINS, description: "the address of each locale that has a host of its own" },
  localeSites: {
    type: FOLDER_BY_LOCALE,
    description:
      "for a site with a router, the generator's output with each locale's folder as its base path",
  },
  cleanUrls: {
    type: SWITCH,
    description: "leave .html out of the addresses that the build writes",
  },
  lowerCaseLocales: { type: SWITCH, description: "name a locale's folder pt-br, not pt-BR" },
  picker: {
    type: SWITCH,
    description: "add a language picker to each page",
    negation: "add none, whatever the configuration says",
  },
  redirect: {
    type: SWITCH,
    description: "send visitors to their language when they arrive on a source page",
  },
  localeAssets: {
    type: SWITCH,
    description: "copy the assets into each locale, for scripts with relative URLs",
  },
  live: {
    type: SWITCH,
    description:
      "translate in the browser, for pages that hydrate; without domains or localeSites, search engines see only the source language",
    negation: "write a folder for each locale, whatever the configuration says",
  },
  pseudo: { type: SWITCH, description: "add a pseudo-translated locale" },
  dates: {
    type: forLibrary<boolean>(),
    description: "show each time element that has a datetime in the locale's form",
  },
  missingPolicy: {
    type: forLibrary<Options["missingPolicy"]>(oneOf("<policy>", ["source", "pseudo"])),
    description: "what shows for a missing translation",
  },
  clean: { type: SWITCH, description: "remove what an earlier build wrote and this one did not" },
  cache: {
    type: SWITCH,
    description: "build only what has changed since the last build",
    default: true,
    negation: "build every page, and keep nothing for the next build",
  },
  shard: { type: SHARD, description: "build one of several parts, such as 2/5, for parallel jobs" },
  threads: {
    type: number("<count>", 1, 256),
    description: "how many threads build; without it, a large site gets up to one for each core",
  },

  to: { type: path("<folder>"), description: "where the files go", isForOneRun: true },
  exportFormat: {
    type: oneOf("<format>", ["xliff", "xliff2", "csv", "csv-utf16", "tmx", "review"]),
    description:
      "XLIFF 1.2, XLIFF 2.0, CSV, CSV as UTF-16 with tabs, the finished translations as TMX, or a review copy of the site",
    default: "xliff",
    flag: "format",
    isForOneRun: true,
  },
  all: { type: SWITCH, description: "include the finished translations", isForOneRun: true },
  plurals: {
    type: SWITCH,
    description: "give a string with a number one unit for each plural form",
    isForOneRun: true,
  },
  locale: {
    type: anyText("<code>"),
    description: "the files' locale, whatever they say",
    isForOneRun: true,
  },
  encoding: {
    type: anyText("<name>"),
    description: "the encoding of files that are neither UTF-8 nor UTF-16",
    isForOneRun: true,
  },
  overwrite: {
    type: SWITCH,
    description: "replace translations that people made after the export",
    isForOneRun: true,
  },

  resource: {
    type: RESOURCE,
    description: "the resource of a file-based project: o:ORG:p:PROJECT:r:SLUG",
  },
  apiHost: { type: WEB_URL, description: "the API to use with a resource" },
  cdsHost: { type: WEB_URL, description: "the Content Delivery Service to use without one" },
  timeout: {
    type: SECONDS,
    description: "how long to wait for each job or download",
    default: 120,
  },
  purge: {
    type: SWITCH,
    description: "delete the project's strings, and their translations, that the site lacks",
  },
  keepTranslations: {
    type: SWITCH,
    description: "keep the translations of a key whose string has changed",
    default: true,
    negation: "drop the translations of a key whose string has changed",
  },
  translations: {
    type: SWITCH,
    description: "with a resource, also upload what people translated here",
  },
  fresh: {
    type: SWITCH,
    description: "empty a Native project's cache first; needs TRANSIFEX_SECRET",
  },
  filterTags: { type: list("<names>"), description: "only strings with all of these tags" },
  filterStatus: {
    type: oneOf("<status>", ["translated", "reviewed", "proofread", "finalized"]),
    description: "only translations that have come this far",
  },

  ...KEY_OPTIONS,
  variablesParser: {
    type: forLibrary<Options["variablesParser"]>(),
    description: "a function that marks parts of a text as variables",
  },
  standIns: {
    type: forLibrary<boolean>(),
    description: "never move a page's elements in the browser",
  },
  onError: {
    type: forLibrary<Options["onError"]>(),
    description: "a function that hears of each refused translation",
  },
} satisfies Record<string, Option>;
