import { existsSync } from "node:fs";
import { findCatalogs } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { loadSettings } from "../../site/config.js";
import { extractStrings } from "../../site/extract.js";
import { pushStrings } from "../../transifex/cds/push.js";
import type { PushFlags } from "../commands/push.js";
import type { Invocation } from "../invocation.js";
import { attempt, credential, DEFAULT_TIMEOUT } from "../service.js";
import { checkMayDelete, sourcePages } from "../source-pages.js";
import { countOf, print, reporter, say } from "../terminal.js";

export async function run({ inputs, flags, options }: Invocation<PushFlags>): Promise<void> {
  const [token, secret] = [credential("TRANSIFEX_TOKEN"), credential("TRANSIFEX_SECRET")];
  const { catalogs, timeout = DEFAULT_TIMEOUT } = flags;
  const known =
    catalogs && existsSync(catalogs) ? findCatalogs(catalogs, reporter.warn).keys() : [];
  const extraction = extractStrings(
    sourcePages(inputs, flags, known),
    await loadSettings(options),
    reporter,
    flags.tags,
  );
  const count = Object.keys(extraction.strings).length;
  if (flags.purge) checkMayDelete(extraction, "--purge");
  if (!count) throw new InputError("no string was found, so nothing was pushed");

  say(`Pushing ${countOf(count, "string")}`);
  const onRetry = (status: number, seconds: number): void =>
    say(`The service is busy (HTTP ${status}); trying again in ${seconds} s`);
  const pushing = pushStrings(extraction.strings, {
    ...flags,
    token,
    secret,
    deadline: timeout * 1000,
    onRetry,
  });
  const { status, details = {}, errors = [] } = await attempt("push", pushing);
  const changes = (["created", "updated", "skipped", "deleted", "failed"] as const).map(
    (kind) => `${details[kind] ?? 0} ${kind}`,
  );
  print(changes.join(", ") + (flags.dryRun ? " (a dry run: nothing was changed)" : ""));
  for (const error of errors)
    reporter.fail(typeof error === "string" ? error : JSON.stringify(error));
  if (status === "failed" || details.failed)
    reporter.fail(`the job ${status === "failed" ? "failed" : "left strings out"}`);
}
