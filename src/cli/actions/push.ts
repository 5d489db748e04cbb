import { existsSync } from "node:fs";
import { withExtraStrings } from "../../catalogs/extra-strings.js";
import type { CatalogPaths } from "../../catalogs/folder.js";
import { findCatalogs, readCatalog } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { loadSettings } from "../../site/config.js";
import { extractStrings } from "../../site/extract.js";
import { FileResource } from "../../transifex/api/file-resource.js";
import type { LocalTranslations } from "../../transifex/api/move-in.js";
import { pushCatalogs } from "../../transifex/api/move-in.js";
import type { Counts } from "../../transifex/service.js";
import { CHANGES } from "../../transifex/service.js";
import { madeByPeople } from "../../transifex/translations.js";
import type { PushFlags } from "../commands/push.js";
import type { Invocation } from "../invocation.js";
import { withService } from "../open-service.js";
import { checkMayDelete, sourcePages } from "../source-pages.js";
import { countOf, print, reporter, say } from "../terminal.js";
import { required } from "../values.js";

export async function run({ inputs, flags, options }: Invocation<PushFlags>): Promise<void> {
  const { catalogs: folder, resource, tags, translations } = flags;
  if (translations && !resource)
    throw new InputError("--translations needs --resource: a Native project takes no uploads");
  if (tags && resource) reporter.warn("the tags are not sent, as a resource's file has none");
  const describe = (counts: Counts): string =>
    CHANGES.map((change) => `${counts[change]} ${change}`).join(", ") +
    (flags.dryRun ? " (a dry run: nothing was changed)" : "");

  await withService(flags, { writes: true }, async ({ service, attempt }) => {
    const settings = await loadSettings(options);
    const paths = catalogsOf(flags);
    const pages = sourcePages(inputs, flags, paths.keys());
    const extraction = extractStrings(pages, settings, reporter, tags);
    if (flags.purge) checkMayDelete(extraction, "--purge");
    const strings = folder ? withExtraStrings(extraction.strings, folder) : extraction.strings;
    const count = Object.keys(strings).length;
    if (!count) throw new InputError("no string was found, so nothing was pushed");
    // Before anything is sent, so that a broken catalog changes nothing.
    const local = [...(translations ? paths : [])].map(([locale, path]): LocalTranslations => {
      return { locale, path, texts: madeByPeople(readCatalog(path, settings.key), strings) };
    });

    say(`Pushing ${countOf(count, "string")}`);
    const { counts, errors } = await attempt("push", service.push(strings, flags));
    print(describe(counts));
    for (const error of errors) reporter.fail(error);

    if (!translations || !(service instanceof FileResource)) return;
    const pushing = pushCatalogs(service, local, strings, flags);
    for (const { path, counts, error } of await attempt("push the translations", pushing)) {
      if (counts) print(`${path}: ${describe(counts)}`);
      if (error) reporter.fail(`${path}: ${error}`);
    }
  });
}

function catalogsOf({ catalogs, translations }: PushFlags): CatalogPaths {
  if (translations) return findCatalogs(required(catalogs, "--catalogs"), reporter.warn);
  if (catalogs && existsSync(catalogs)) return findCatalogs(catalogs, reporter.warn);
  return new Map();
}
