import type { GlossaryEntries } from "./engines/glossary-entries.js";
import type { EngineName } from "./engines/names.js";
import type { EngineFunction } from "./engines/own-function.js";
import type { Options } from "./segment/options.js";

/**
 * What `txdom.config.mjs` exports by default. Each key is a flag in camel case, and a flag that is
 * typed wins. Paths start from the file's folder.
 */
export interface Config extends Omit<Options, "key"> {
  /** The folder of the site in its source language. */
  site?: string;
  /** The folder of the catalogs. */
  catalogs?: string;
  /** The locales that `extract` starts catalogs for. */
  locales?: string | readonly string[];
  /** Of new catalogs. */
  format?: "json" | "po";
  /** Globs of pages that are not to be translated. */
  exclude?: string | readonly string[];
  /** How keys are made. */
  key?: "source" | "hashed" | Options["key"];

  // extract and check

  /** Drop the keys that no page has. */
  prune?: boolean;
  /** Added to every string. */
  tags?: string | readonly string[];
  /** The percentage below which `check` fails. */
  minCoverage?: number;
  /** `check` prints JSON. */
  json?: boolean;

  // translate

  /** Who drafts the translations. There is no default. */
  engine?: EngineName | EngineFunction;
  /** The engine's server. */
  engineUrl?: string;
  /** For `openai`. */
  model?: string;
  /** The path of a CSV file, or the names and terms themselves. */
  glossary?: string | GlossaryEntries;
  /** The pages' language, where their `lang` is absent or wrong. */
  sourceLocale?: string;
  /** Draft the text of `pre` too, which is usually code. */
  preformatted?: boolean;
  /** The most texts in one request. */
  batchSize?: number;
  /** The most requests at a time. */
  concurrency?: number;
  /** In seconds, for one reply. */
  engineTimeout?: number;

  // dev

  port?: number;
  /** Open the editor in the browser. */
  open?: boolean;

  // build

  /** Where `build` writes. */
  out?: string;
  /** The site's address, or only its path, such as `/docs/`. */
  baseUrl?: string;
  /** Translate in the browser, for pages that hydrate. Search engines see only the source. */
  live?: boolean;
  /** Add a language picker to each page. */
  picker?: boolean;
  /** Send visitors to their language when they arrive on a source page. */
  redirect?: boolean;
  /** Copy the assets into each locale's folder, for scripts that use relative URLs. */
  localeAssets?: boolean;
  /** Count drafts as missing. */
  reviewedOnly?: boolean;
  /** Remove what an earlier build wrote and this one did not. */
  clean?: boolean;
  /** Add a pseudo-translated locale. */
  pseudo?: boolean;
  /** `false` builds every page, and keeps nothing for the next build. */
  cache?: boolean;
  /** The part to build, such as `"2/5"`. */
  shard?: string;
  threads?: number;

  // push and pull

  /** Of a file-based project: `o:ORG:p:PROJECT:r:SLUG`. Without it, the project is a Native one. */
  resource?: string;
  apiHost?: string;
  cdsHost?: string;
  /** False: `push` drops the translations of a key whose string has changed. */
  keepTranslations?: boolean;
  /** `push` also uploads what people translated here. */
  translations?: boolean;
  /** `pull` empties a Native project's cache first. */
  fresh?: boolean;
  /** In seconds. */
  timeout?: number;
  dryRun?: boolean;
  purge?: boolean;
  filterTags?: string | readonly string[];
  filterStatus?: "translated" | "reviewed" | "proofread" | "finalized";
}
