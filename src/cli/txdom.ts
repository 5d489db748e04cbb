#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";
import { Exit } from "./exit.js";
import { main } from "./main.js";

// Each page is garbage once it is done, while the catalogs stay. Left alone, V8 lets the heap grow to
// several times their size before it collects, and a large build peaks a third higher.
setFlagsFromString("--heap-growing-percent=30");

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`error: could not write the result: ${error.message}\n`);
  process.exitCode = Exit.Failure;
});
process.stderr.on("error", () => {});

const exitCode = await main(process.argv.slice(2));
process.exitCode ??= exitCode;
