#!/usr/bin/env node
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Command, Option } from "commander";
import { InputError, messageOf } from "../files/input-error.js";
import {
  addLibraryOptions,
  list,
  numberFrom,
  repeated,
  resolveInvocation,
  webUrl,
} from "./flags.js";
import type { Invocation } from "./flags.js";
import { build, check, extract } from "./site-commands.js";
import { Exit, reporter } from "./terminal.js";
import { DEFAULT_TIMEOUT, pull, push } from "./transifex-commands.js";

// Each page is garbage once it is done. Left alone, V8 would allocate pages in the old heap, and let
// that grow to four times the catalogs' size before it collects, so a large site would take twice the memory.
setFlagsFromString("--no-allocation-site-pretenuring --heap-growing-percent=30");

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;

const program = new Command("txdom")
  .description("Extract, build and check the translations of a static site")
  .version(version)
  .showHelpAfterError("(add --help for the options and examples)")
  .exitOverride(({ exitCode }) => process.exit(exitCode && Exit.Failure))
  .addHelpText(
    "after",
    examples(
      "txdom build site --pseudo --out out",
      "txdom extract site --catalogs locales --locales de,ja",
      "txdom check site --catalogs locales",
      "txdom build site --catalogs locales --out out",
    ),
  );

function define(
  usage: string,
  description: string,
  run: (inputs: string[], invocation: Invocation) => Promise<void>,
  ...lines: string[]
): Command {
  const command = program
    .command(usage)
    .description(description)
    .addHelpText("after", examples(...lines));
  if (usage.includes("<"))
    command.option("--exclude <glob>", "pages not to translate; may be repeated", repeated);
  return command.action(async () => run(command.args, await resolveInvocation(command)));
}

const formatOption = (): Option =>
  new Option("--format <format>", "of new catalogs").choices(["json", "po"]);

function addServiceOptions(command: Command): Command {
  return command
    .option("--cds-host <url>", "the Content Delivery Service to use", webUrl)
    .option(
      "--timeout <seconds>",
      `how long to wait for it (default: ${DEFAULT_TIMEOUT})`,
      numberFrom(0.1, 86_400),
    );
}

define(
  "extract <pages...>",
  "print the strings of files, folders or globs, or add them to catalogs",
  extract,
  'txdom extract index.html "blog/**/*.html" > strings.json',
  "txdom extract site --catalogs locales --locales de,pt-BR --format po",
)
  .option("--catalogs <folder>", "add new keys to each catalog here")
  .option("--locales <codes>", "start catalogs for these", list)
  .addOption(formatOption())
  .option("--prune", "drop the keys, and their translations, that none of these pages has")
  .option("--tags <names>", "add these to every string", list);

define(
  "build <site>",
  "copy a site, and write each locale to a folder in the copy",
  build,
  "txdom build site --catalogs locales --out out --base-url https://example.com",
  "txdom build site --pseudo --out out",
)
  .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
  .option("--out <folder>", "where to write")
  .option("--pseudo", "add a pseudo-translated locale")
  .option(
    "--base-url <url>",
    "the site's address, for hreflang, canonical links and a sitemap",
    webUrl,
  )
  .addOption(
    new Option("--missing-policy <policy>", "what shows for a missing translation").choices([
      "source",
      "pseudo",
    ]),
  )
  .option("--threads <count>", "default: one for each core, on a large site", numberFrom(1, 256));

define(
  "check <site...>",
  "show each locale's coverage, and the translations that are refused or too long",
  check,
  "txdom check site --catalogs locales --min-coverage 95",
)
  .option("--catalogs <folder>", "where <locale>.json or <locale>.po are")
  .option("--min-coverage <percent>", "fail below this", numberFrom(0, 100))
  .option("--json", "print JSON");

addServiceOptions(
  define(
    "push <site...>",
    "send the strings to Transifex",
    push,
    "TRANSIFEX_TOKEN=… TRANSIFEX_SECRET=… txdom push site --dry-run",
  )
    .option("--dry-run", "show what would change")
    .option("--purge", "delete the project's strings, and their translations, that the site lacks")
    .option("--tags <names>", "add these to every string", list)
    .option("--locales <codes>", "the site's folders that are translated already", list),
);

addServiceOptions(
  define(
    "pull",
    "download the translations into catalogs",
    pull,
    "TRANSIFEX_TOKEN=… txdom pull --catalogs locales",
  )
    .option("--catalogs <folder>", "where to write")
    .option("--locales <codes>", "only these", list)
    .addOption(formatOption())
    .option("--filter-tags <names>", "only strings with all of these tags", list)
    .addOption(
      new Option("--filter-status <status>", "only translations that have come this far").choices([
        "translated",
        "reviewed",
        "proofread",
        "finalized",
      ]),
    ),
);

program.commands.forEach(addLibraryOptions);

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") reporter.fail(`could not write the result: ${error.message}`);
});

try {
  await program.parseAsync();
} catch (error) {
  // Anything else is a fault of this program, and its stack trace helps to mend it.
  if (!(error instanceof InputError || (error as NodeJS.ErrnoException).syscall)) throw error;
  reporter.fail(messageOf(error));
}
