import { isRecord } from "../../arguments/expect.js";
import { checkLocale, readCatalog, withNewCatalogs, writeCatalogs } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { textOfEntry } from "../../keys/lookup.js";
import { download, readObject } from "../../net/download.js";
import { loadSettings } from "../../site/config.js";
import { contentUrl, fetchLanguages, headersOf } from "../../transifex/cds/project.js";
import type { PullFlags } from "../commands/pull.js";
import type { Invocation } from "../invocation.js";
import { attempt, credential, DEFAULT_TIMEOUT } from "../service.js";
import { countOf, print, reporter } from "../terminal.js";
import { required } from "../values.js";

export async function run({ flags, options }: Invocation<PullFlags>): Promise<void> {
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
