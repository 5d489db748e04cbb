import { withExtraStrings } from "../../catalogs/extra-strings.js";
import { readCatalog, withNewCatalogs, writeCatalogs } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { loadSettings } from "../../site/config.js";
import { extractStrings } from "../../site/extract.js";
import type { ExtractFlags } from "../commands/extract.js";
import type { Invocation } from "../invocation.js";
import { checkMayDelete, sourcePages } from "../source-pages.js";
import { print, printJSON, reporter } from "../terminal.js";
import { required } from "../values.js";

export async function run({ inputs, flags, options }: Invocation<ExtractFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const { catalogs: folder, locales = [], format, prune, tags } = flags;
  if (!folder) {
    if (prune || format) required(folder, "--catalogs");
    return printJSON(
      extractStrings(sourcePages(inputs, flags, []), settings, reporter, tags).strings,
    );
  }

  const paths = withNewCatalogs(folder, locales, format, reporter.warn);
  if (!paths.size)
    throw new InputError(`${folder}: there is no catalog yet; start some with --locales de,fr`);
  const catalogs = [...paths.values()].map(
    (path) => [path, readCatalog(path, settings.key)] as const,
  );
  const extraction = extractStrings(
    sourcePages(inputs, flags, paths.keys()),
    settings,
    reporter,
    tags,
  );
  const strings = withExtraStrings(extraction.strings, folder);
  if (prune) checkMayDelete(extraction, "--prune");
  const lines = catalogs.map(([path, catalog]) => {
    const added = Object.keys(strings).filter((key) => !catalog.has(key));
    const unused = catalog.unusedKeys((key) => key in strings);
    for (const key in strings) catalog.describe(key, strings[key]);
    if (prune) for (const key of unused) catalog.remove(key);
    return `${path}: ${added.length} new, ${unused.length} ${prune ? "pruned" : "unused"}`;
  });
  writeCatalogs(catalogs);
  print(...lines);
}
