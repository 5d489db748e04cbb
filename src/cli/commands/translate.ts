import type { Command } from "commander";
import { Option } from "commander";
import type { Format } from "../../catalogs/folder.js";
import type { GlossaryEntries } from "../../engines/glossary-entries.js";
import { checkGlossary } from "../../engines/glossary-entries.js";
import type { EngineName } from "../../engines/names.js";
import { ENGINE_NAMES } from "../../engines/names.js";
import type { EngineFunction } from "../../engines/own-function.js";
import { defineCommand, excludeOption, formatOption } from "../define.js";
import { readPath, setConfigRules } from "../invocation.js";
import type { PageFlags } from "../source-pages.js";
import { list, numberFrom, webUrl } from "../values.js";

export const DEFAULT_ENGINE_TIMEOUT = 120;

export interface EngineFlags {
  engine?: EngineName | EngineFunction;
  engineUrl?: string;
  model?: string;
  engineTimeout?: number;
  concurrency?: number;
  batchSize?: number;
}

export interface TranslateFlags extends PageFlags, EngineFlags {
  catalogs?: string;
  format?: Format;
  sourceLocale?: string;
  glossary?: string | GlossaryEntries;
  preformatted?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export function defineTranslate(program: Command): void {
  const command = defineCommand<TranslateFlags>(program, {
    usage: "translate [site...]",
    description: "fill what is missing or outdated in the catalogs with a machine's drafts",
    examples: [
      "txdom translate --engine apertium --locales es",
      "txdom translate --engine openai --engine-url http://localhost:11434/v1 --model qwen3",
      "txdom translate site --catalogs locales --engine deepl --glossary glossary.csv",
      "txdom translate --dry-run",
    ],
    load: () => import("../actions/translate.js"),
  })
    .addOption(excludeOption())
    .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
    .option("--locales <codes>", "only these, starting their catalogs if need be", list)
    .addOption(formatOption())
    .addOption(new Option("--engine <name>", "who translates").choices(ENGINE_NAMES))
    .option("--engine-url <url>", "the engine's server", webUrl)
    .option("--model <name>", "the model, for openai")
    .option("--glossary <file>", "a CSV file of terms, and of names to keep")
    .option("--source-locale <code>", "the pages' language (default: their lang, or else en)")
    .option("--preformatted", "draft the text of <pre> too, which is usually code")
    .option("--batch-size <count>", "the most texts in one request", numberFrom(1, 10_000))
    .option("--concurrency <count>", "the most requests at a time", numberFrom(1, 64))
    .option(
      "--engine-timeout <seconds>",
      `how long to wait for one reply (default: ${DEFAULT_ENGINE_TIMEOUT})`,
      numberFrom(0.1, 86_400),
    )
    .option("--dry-run", "count the strings and characters, and send nothing")
    .option("--json", "print JSON");
  setConfigRules(command, {
    readers: {
      engine: readEngine,
      glossary: (value, folder) =>
        typeof value === "string" ? readPath(value, folder) : checkGlossary(value),
    },
  });
}

function readEngine(value: unknown): unknown {
  if (typeof value === "function" || ENGINE_NAMES.some((name) => name === value)) return value;
  throw new Error(`It must be a function, or one of ${ENGINE_NAMES.join(", ")}.`);
}
