import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Summary } from "../../carry/carry-over.js";
import { carryOver } from "../../carry/carry-over.js";
import { readForCatalogs, readFormerStrings } from "../../carry/read-site.js";
import { EditableCatalog } from "../../catalogs/editable-catalog.js";
import { readExtraStrings } from "../../catalogs/extra-strings.js";
import { readCatalog, withNewCatalogs } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { loadSettings } from "../../site/config.js";
import { extractStrings } from "../../site/extract.js";
import type { ExtractFlags } from "../commands/extract.js";
import type { Invocation } from "../invocation.js";
import { checkMayDelete, sourcePages } from "../source-pages.js";
import { countOf, print, printJSON, reporter } from "../terminal.js";
import { required } from "../values.js";

/** Of the merges that an earlier run has told already, and that lose nothing yet. */
const MAX_REMINDERS = 5;
const MAX_KEY_LENGTH = 120;

export async function run({ inputs, flags, options }: Invocation<ExtractFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const { catalogs: folder, locales = [], format, prune = false, tags } = flags;
  if (!folder) {
    if (prune || format) required(folder, "--catalogs");
    return printJSON(
      extractStrings(sourcePages(inputs, flags, []), settings, reporter, tags).strings,
    );
  }

  const paths = withNewCatalogs(folder, locales, format, reporter.warn);
  if (!paths.size)
    throw new InputError(`${folder}: there is no catalog yet; start some with --locales de,fr`);
  const catalogs = [...paths.values()].map((path) => readCatalog(path, settings.key));
  const pages = sourcePages(inputs, flags, paths.keys());
  if (prune && flags.site && inputs.join() !== flags.site && existsSync(flags.site))
    checkIsWhole(pages, flags.site, sourcePages([flags.site], flags, paths.keys()));
  const extra = readExtraStrings(folder);
  const { extraction, strings } = readForCatalogs(pages, catalogs, settings, reporter, extra);
  if (prune) checkMayDelete(extraction, "--prune");
  const former = readFormerStrings(pages, catalogs, strings, settings);
  const summaries = carryOver(catalogs, strings, settings, former);
  const lines = catalogs.map((catalog, at) => {
    const unused = catalog.unusedKeys((key) => strings.has(key));
    if (prune) for (const key of unused) catalog.remove(key);
    warnOfLosses(catalog.path, summaries[at], prune);
    const { added } = summaries[at];
    const counts = `${added} new, ${unused.length} ${prune ? "pruned" : "unused"}`;
    return `${catalog.path}: ${counts}${describeCarried(summaries[at])}`;
  });
  EditableCatalog.saveAll(catalogs);
  print(...lines);
}

/** Pruning by a part of the site would drop the translations of all the rest. */
function checkIsWhole(pages: string[], site: string, ofSite: string[]): void {
  const given = new Set(pages.map((page) => resolve(page)));
  const left = ofSite.filter((page) => !given.has(resolve(page)));
  if (!left.length || left.length === ofSite.length) return;
  throw new InputError(
    `--prune is refused, as this leaves out ${countOf(left.length, "page")} of ${site}, such as ${left[0]}; name no pages to prune by the whole site`,
  );
}

function describeCarried({ converted, outdated }: Summary): string {
  const parts = [
    converted && `${converted} converted`,
    outdated && `${outdated} outdated, to review`,
  ].filter(Boolean);
  return parts.length ? `; carried over: ${parts.join(", ")}` : "";
}

function warnOfLosses(path: string, summary: Summary, prune: boolean): void {
  const { merges, reworded, converted } = summary;
  const told = prune || converted ? merges : merges.slice(0, MAX_REMINDERS);
  for (const { key, kept, others } of told) {
    const listed = others
      .map((other) => `"${other.text}" of "${shortened(other.key)}"`)
      .join(", nor ");
    reporter.warn(
      `${path}: strings merge into "${key}", and their translations differ: it keeps "${kept}", not ${listed}`,
    );
  }
  if (told.length < merges.length) {
    const more = countOf(merges.length - told.length, "more string");
    reporter.warn(`${path}: the same holds for ${more}, which --prune lists`);
  }
  for (const { key, attribute } of reworded)
    reporter.warn(`${path}: the new ${attribute} in "${key}" is still to be translated`);
}

/** An attribute's translation comes from the key of a whole paragraph. */
function shortened(key: string): string {
  return key.length > MAX_KEY_LENGTH ? `${key.slice(0, MAX_KEY_LENGTH)}…` : key;
}
