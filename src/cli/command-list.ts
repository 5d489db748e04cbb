import type { OptionName } from "../project/options.js";
import type { Invocation } from "./invocation.js";

/** Runs a command and prints its result. It may give an exit code, which a failure overrides. */
type Run = (invocation: Invocation) => number | void | Promise<number | void>;

export interface CommandDefinition {
  usage: string;
  description: string;
  /** In the order of the help. Where a flag means more than its option says, it has a description. */
  options: (OptionName | [OptionName, description: string])[];
  examples: string[];
  /** A command is imported only when it runs, so that each loads no more than it needs. */
  load: () => Promise<{ run: Run }>;
}

const SERVICE: OptionName[] = ["resource", "apiHost", "cdsHost", "timeout"];

export const COMMANDS: CommandDefinition[] = [
  {
    usage: "init <site>",
    description: "look at a site, and write a configuration for it",
    options: [
      "locales",
      ["baseUrl", "the site's address (default: what its pages say)"],
      "sourceLocale",
      "format",
      ["catalogs", "where the translations are kept (default: locales)"],
      ["out", "where the translated site goes (default: out)"],
      "exclude",
    ],
    examples: [
      "txdom init site --locales de,ar",
      "txdom init public --locales pt-BR --format po --base-url https://example.com",
    ],
    load: () => import("./run/init.js"),
  },
  {
    usage: "extract [pages...]",
    description: "add the site's strings to the catalogs or, without catalogs, print them",
    options: [
      "crawl",
      "crawlTimeout",
      "check",
      "prune",
      ["force", "prune even a site that looks half generated, or most translations"],
      ["locales", "start catalogs for these"],
      "format",
      "tags",
      "json",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom extract --crawl",
      "txdom extract --prune",
      "txdom extract --check",
      "txdom extract site --catalogs locales --locales de,pt-BR --format po",
      'txdom extract index.html "blog/**/*.html" > strings.json',
    ],
    load: () => import("./run/extract.js"),
  },
  {
    usage: "adopt <folder>",
    description: "fill a catalog from pages that are translated already",
    options: [
      ["locale", "the language of those pages"],
      ["dryRun", "list each pair and each text that is left over, and change nothing"],
      "json",
      "site",
      "sourceLocale",
      "format",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom adopt old/es --locale es --dry-run",
      "txdom adopt www/fr --locale fr --site www/en --catalogs locales",
    ],
    load: () => import("./run/adopt.js"),
  },
  {
    usage: "translate [site...]",
    description: "fill what is missing or outdated in the catalogs with a machine's drafts",
    options: [
      "engine",
      "engineUrl",
      "model",
      "formality",
      "instructions",
      "glossary",
      "redo",
      "skipChecks",
      ["locales", "only these, starting their catalogs if need be"],
      ["dryRun", "count the strings and characters, and send nothing"],
      "preformatted",
      "batchSize",
      "concurrency",
      "engineTimeout",
      "json",
      "sourceLocale",
      "format",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom translate --engine local --locales de",
      "txdom translate --engine openai --engine-url http://localhost:11434/v1 --model qwen3",
      "txdom translate site --catalogs locales --engine deepl --glossary glossary.csv",
      "txdom translate --dry-run",
    ],
    load: () => import("./run/translate.js"),
  },
  {
    usage: "dev [site]",
    description: "serve a site on this machine, with an editor for its translations",
    options: [
      "open",
      "port",
      ["locales", "locales to offer even before they have a catalog"],
      ["baseUrl", "the site's address, or only its path, such as /docs/"],
      "format",
      "catalogs",
      "exclude",
    ],
    examples: ["txdom dev --open", "txdom dev site --catalogs locales --locales de --port 8080"],
    load: () => import("./run/dev.js"),
  },
  {
    usage: "build [site]",
    description: "copy a site, and write each locale to a folder in the copy",
    options: [
      "out",
      "baseUrl",
      ["locales", "only these"],
      "publishCoverage",
      "cleanUrls",
      "lowerCaseLocales",
      "picker",
      "redirect",
      "reviewedOnly",
      "clean",
      ["force", "build into a folder that holds pages which no build wrote"],
      "live",
      "localeAssets",
      "pseudo",
      "dates",
      "missingPolicy",
      "cache",
      "shard",
      "threads",
      "json",
      "sourceLocale",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom build --clean",
      "txdom build site --catalogs locales --out out --picker --base-url https://example.com",
      "txdom build site --catalogs locales --out out --picker --live",
      "txdom build site --pseudo --out out",
    ],
    load: () => import("./run/build.js"),
  },
  {
    usage: "check [site...]",
    description:
      "count each locale's progress, and show the translations that are refused or look wrong",
    options: [
      "minCoverage",
      "strict",
      "pages",
      ["all", "list every finding, or with --pages every page"],
      "dismiss",
      "skipChecks",
      "glossary",
      "reviewedOnly",
      ["locales", "only these"],
      ["preformatted", "count preformatted text too towards --min-coverage"],
      "json",
      "sourceLocale",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom check site --catalogs locales --min-coverage 95",
      "txdom check --strict --locales de",
      "txdom check --pages",
    ],
    load: () => import("./run/check.js"),
  },
  {
    usage: "export [site...]",
    description:
      "write what needs translating as XLIFF or CSV, a memory as TMX, or a copy of the site for a reviewer",
    options: [
      "to",
      "exportFormat",
      ["baseUrl", "the site's address, or only its path, for a review copy"],
      ["locales", "only these, which need no catalog yet"],
      "all",
      "plurals",
      "glossary",
      "sourceLocale",
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom export site --catalogs locales --to agency",
      "txdom export site --catalogs locales --to team --format csv --locales de --all",
      "txdom export site --catalogs locales --to review --format review",
    ],
    load: () => import("./run/export.js"),
  },
  {
    usage: "import <files...>",
    description: "take XLIFF, CSV, TMX or PO files, or folders of them, into the catalogs",
    options: [
      "dryRun",
      "overwrite",
      "locale",
      "encoding",
      "glossary",
      ["site", "the pages that each translation is checked against"],
      "catalogs",
      "exclude",
    ],
    examples: [
      "txdom import agency/de.xlf --site site --catalogs locales --dry-run",
      "txdom import review --site site --catalogs locales",
    ],
    load: () => import("./run/import.js"),
  },
  {
    usage: "push [site...]",
    description: "send the strings to Transifex",
    options: [
      "dryRun",
      "purge",
      ["force", "purge even by a site that looks half generated"],
      "keepTranslations",
      "translations",
      "tags",
      ...SERVICE,
      ["locales", "the site's folders that are translated already"],
      "catalogs",
      "exclude",
    ],
    examples: [
      "TRANSIFEX_TOKEN=… TRANSIFEX_SECRET=… txdom push site --dry-run",
      "TX_TOKEN=… txdom push site --resource o:acme:p:website:r:pages",
    ],
    load: () => import("./run/push.js"),
  },
  {
    usage: "pull",
    description: "download the translations into catalogs",
    options: [
      ["locales", "only these"],
      "fresh",
      "filterTags",
      "filterStatus",
      ...SERVICE,
      "format",
      "catalogs",
    ],
    examples: [
      "TRANSIFEX_TOKEN=… txdom pull --catalogs locales",
      "TX_TOKEN=… txdom pull --catalogs locales --resource o:acme:p:website:r:pages",
    ],
    load: () => import("./run/pull.js"),
  },
];
