import { existsSync } from "node:fs";
import {
  checkLocale,
  findCatalogs,
  readCatalog,
  withNewCatalogs,
  writeCatalogs,
} from "../catalogs/folder.js";
import { download, readObject } from "../net/download.js";
import { contentUrl, fetchLanguages, headersOf } from "../transifex/cds/project.js";
import { pushStrings } from "../transifex/cds/push.js";
import { InputError, messageOf } from "../files/input-error.js";
import { isRecord } from "../arguments/expect.js";
import { textOfEntry } from "../keys/lookup.js";
import { loadSettings } from "../site/config.js";
import { extractStrings } from "../site/extract.js";
import { required } from "./flags.js";
import type { Invocation } from "./flags.js";
import { checkMayDelete, sourcePages } from "./site-commands.js";
import { countOf, print, reporter, say } from "./terminal.js";

export const DEFAULT_TIMEOUT = 120;

function credential(name: "TRANSIFEX_TOKEN" | "TRANSIFEX_SECRET"): string {
  const value = required(process.env[name]?.trim(), `the environment variable ${name}`);
  // fetch would quote a value that no header can hold.
  if (/[^!-~]/.test(value)) throw new InputError(`${name} holds a space or a special character`);
  return value;
}

async function attempt<T>(what: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const message = messageOf(error);
    const advice = /^HTTP 40[13]/.test(message)
      ? "; check TRANSIFEX_TOKEN and TRANSIFEX_SECRET"
      : "";
    throw new InputError(`could not ${what}: ${message}${advice}`);
  }
}

export async function push(inputs: string[], { flags, options }: Invocation): Promise<void> {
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

export async function pull(_inputs: string[], { flags, options }: Invocation): Promise<void> {
  const folder = required(flags.catalogs, "--catalogs");
  const project = { ...flags, token: credential("TRANSIFEX_TOKEN") };
  const deadline = (flags.timeout ?? DEFAULT_TIMEOUT) * 1000;
  const { key: makeKey } = await loadSettings(options);
  const offered = (await attempt("list the languages", fetchLanguages(project, deadline))).map(
    ({ code }) => code,
  );
  const codes =
    flags.locales?.map(
      (locale) => offered.find((code) => checkLocale(code) === checkLocale(locale)) ?? locale,
    ) ?? offered;
  if (!codes.length) throw new InputError("the project has no language to pull");
  const paths = withNewCatalogs(folder, codes, flags.format, reporter.warn);
  const catalogs = codes.map((code) => {
    const path = paths.get(checkLocale(code))!;
    return [path, readCatalog(path, makeKey)] as const;
  });

  const lines = [];
  for (const [at, [path, catalog]] of catalogs.entries()) {
    const reply = download(contentUrl(project, codes[at]), headersOf(project.token), deadline).then(
      readObject,
    );
    const { data } = await attempt(`pull ${codes[at]}`, reply);
    if (!isRecord(data))
      throw new InputError(`could not pull ${codes[at]}: the reply holds no strings`);
    let changed = 0;
    for (const [key, entry] of Object.entries(data)) {
      const text = textOfEntry(entry);
      // What is untranslated there never wipes a translation here.
      if (!text || typeof text !== "string" || text === catalog.get(key)) continue;
      catalog.set(key, text);
      changed++;
    }
    lines.push(`${path}: ${countOf(changed, "translation")} new or changed`);
  }
  writeCatalogs(catalogs);
  print(...lines);
}
