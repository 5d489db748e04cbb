import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { readExtraStrings } from "../../catalogs/extra-strings.js";
import { checkLocale, withNewCatalogs } from "../../catalogs/folder.js";
import { writeNotation } from "../../codes/notation.js";
import { selectUnits } from "../../exchange/exporter.js";
import { StringFinder } from "../../exchange/string-finder.js";
import { keepUnimported } from "../../exchange/unimported.js";
import type { Job, Unit } from "../../exchange/unit.js";
import { MAX_CELL_LENGTH, writeCsv } from "../../exchange/write-csv.js";
import { writeXliff1 } from "../../exchange/write-xliff1.js";
import { writeXliff2 } from "../../exchange/write-xliff2.js";
import { replaceFiles } from "../../files/atomic.js";
import { about, InputError } from "../../files/input-error.js";
import { baseOf } from "../../locale/negotiate.js";
import { languageTag } from "../../locale/tag.js";
import { loadSettings } from "../../site/config.js";
import { readSiteStrings } from "../../site/site-strings.js";
import type { ExportFlags } from "../commands/export.js";
import type { Invocation } from "../invocation.js";
import { sourcePages } from "../source-pages.js";
import { countOf, print, reporter } from "../terminal.js";
import { readWithBases, updateCatalogs } from "../update-catalogs.js";
import { required } from "../values.js";

const FORMATS: Record<ExportFlags["format"], { extension: string; write: (job: Job) => string }> = {
  xliff: { extension: "xlf", write: writeXliff1 },
  xliff2: { extension: "xlf", write: writeXliff2 },
  csv: { extension: "csv", write: writeCsv },
};

export async function run({ inputs, flags, options }: Invocation<ExportFlags>): Promise<void> {
  const settings = await loadSettings(options);
  const folder = required(flags.catalogs, "--catalogs");
  const to = required(flags.to, "--to");
  const paths = withNewCatalogs(folder, flags.locales ?? [], undefined, reporter.warn);
  if (!paths.size) {
    throw new InputError(
      `${folder}: there is no catalog yet; name the locales with --locales de,fr`,
    );
  }
  // The configuration's `locales` start catalogs, and leave none out.
  const locales = (options.flags.locales ? flags.locales?.map(checkLocale) : undefined) ?? [
    ...paths.keys(),
  ];
  const catalogs = readWithBases(paths, locales, settings);
  const pages = sourcePages(inputs, flags, paths.keys());
  const extra = readExtraStrings(folder);
  updateCatalogs([...catalogs.values()], pages, settings, extra);
  const { strings } = readSiteStrings(pages, settings, reporter, extra);
  const finder = new StringFinder(strings.values());
  const [first] = strings.values();
  const sourceLocale = sourceTagOf(first?.sourceLocale);
  const { extension, write } = FORMATS[flags.format];

  about(to, () => mkdirSync(to, { recursive: true }));
  // All are chosen first, since `keepUnimported` changes a catalog that another may fall back on.
  const jobs = [...catalogs]
    .filter(([locale]) => locales.includes(locale))
    .map(([locale, catalog]) => {
      const fallback = catalogs.get(baseOf(locale, [...catalogs.keys()]) ?? "");
      const selection = selectUnits(strings.values(), catalog, { ...flags, locale, fallback });
      return { locale, catalog, selection };
    });
  for (const { locale, catalog, selection } of jobs) {
    const path = join(to, `${locale}.${extension}`);
    const copy = keepUnimported(path, { catalog, finder, locale });
    if (copy) reporter.warn(`${path} held work that is not in the catalog; it is now ${copy}`);
    if (flags.format === "csv") warnOfLongCells(path, selection.units);
    replaceFiles([[path, write({ sourceLocale, locale, units: selection.units })]]);
    print(`${path}: ${countOf(selection.strings, "string")}, ${countOf(selection.words, "word")}`);
  }
}

/** A page's `lang` may be anything, and XLIFF takes only a language tag. */
function sourceTagOf(locale = ""): string {
  const tag = languageTag(locale);
  return /^[a-z]{2,8}(-[a-z\d]{1,8})*$/i.test(tag) ? tag : "en";
}

function warnOfLongCells(path: string, units: Unit[]): void {
  for (const { id, source, target = [] } of units) {
    if ([source, target].every((text) => writeNotation(text).length <= MAX_CELL_LENGTH)) continue;
    reporter.warn(`${path}: ${id} is longer than Excel's cells, which hold 32,767 characters`);
  }
}
