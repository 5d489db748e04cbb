#!/usr/bin/env node
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { Command } from "commander";
import { InputError, messageOf } from "../files/input-error.js";
import { defineBuild } from "./commands/build.js";
import { defineCheck } from "./commands/check.js";
import { defineDev } from "./commands/dev.js";
import { defineExport } from "./commands/export.js";
import { defineExtract } from "./commands/extract.js";
import { defineImport } from "./commands/import.js";
import { defineInit } from "./commands/init.js";
import { definePull } from "./commands/pull.js";
import { definePush } from "./commands/push.js";
import { defineTranslate } from "./commands/translate.js";
import { listExamples } from "./define.js";
import { addLibraryOptions } from "./library-flags.js";
import { Exit, reporter } from "./terminal.js";

// Each page is garbage once it is done, while the catalogs stay. Left alone, V8 lets the heap grow to
// several times their size before it collects, and a large build peaks a third higher.
setFlagsFromString("--heap-growing-percent=30");

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

const program = new Command("txdom")
  .description("Take a site from its own language to a reviewed multilingual one")
  .version(version)
  .showHelpAfterError("(add --help for the options and examples)")
  .exitOverride(({ exitCode }) => process.exit(exitCode && Exit.Failure))
  .addHelpText(
    "after",
    listExamples([
      "txdom init site --locales de,ja",
      "txdom extract",
      "txdom translate --engine deepl",
      "txdom dev",
      "txdom build",
    ]),
  );

defineInit(program);
defineExtract(program);
defineTranslate(program);
defineDev(program);
defineBuild(program);
defineCheck(program);
defineExport(program);
defineImport(program);
definePush(program);
definePull(program);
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
