import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { about, type Warn } from "../core/input-error.js";
import { replaceFiles } from "../files/atomic.js";
import { required } from "../project/options.js";
import type { Project } from "../project/project.js";
import { writeNotation } from "../translations/codes/notation.js";
import { selectUnits } from "../translations/exchange/exporter.js";
import { StringFinder } from "../translations/exchange/string-finder.js";
import { keepUnimported } from "../translations/exchange/unimported.js";
import type { Unit } from "../translations/exchange/unit.js";
import { MAX_CELL_LENGTH, writeCsv, writeUtf16Csv } from "../translations/exchange/write-csv.js";
import { writeTmx } from "../translations/exchange/write-tmx.js";
import { writeXliff1 } from "../translations/exchange/write-xliff1.js";
import { writeXliff2 } from "../translations/exchange/write-xliff2.js";
import { readForLocales } from "./update-catalogs.js";

const FORMATS = {
  xliff: { extension: "xlf", write: writeXliff1 },
  xliff2: { extension: "xlf", write: writeXliff2 },
  csv: { extension: "csv", write: writeCsv },
  "csv-utf16": { extension: "csv", write: writeUtf16Csv },
  tmx: { extension: "tmx", write: writeTmx },
};

export interface ExportedFile {
  path: string;
  strings: number;
  words: number;
}

/** Writes what needs translating, as one file for each locale. */
export function exportFiles(project: Project): ExportedFile[] {
  const { exportFormat, all, plurals } = project.options;
  const { warn } = project.reporter;
  const to = required(project.options.to, "--to");
  if (exportFormat === "review") throw new TypeError("a review copy is written by writeReviewCopy");
  const { locales, strings } = readForLocales(project);
  const finder = new StringFinder(strings.values());
  const { extension, write } = FORMATS[exportFormat];

  about(to, () => mkdirSync(to, { recursive: true }));
  // All are chosen first, since `keepUnimported` changes a catalog that another may fall back on.
  const jobs = locales.map((locale) => {
    const [catalog, fallback] = project.catalogs.chain(locale);
    const wishes = exportFormat === "tmx" ? { isMemory: true } : { all, plurals };
    const options = { ...wishes, locale, fallback, checker: project.checker(locale) };
    const selection = selectUnits(strings.values(), catalog, options);
    return { locale, catalog, ...selection };
  });
  return jobs.map(({ locale, catalog, units, ...counts }) => {
    const path = join(to, `${locale}.${extension}`);
    const job = { sourceLocale: project.sourceLocale, locale, units };
    const checker = project.checker(locale);
    const copy = keepUnimported(path, job, { catalog, finder, locale, checker });
    if (copy) warn(`${path} held work that is not in the catalog; it is now ${copy}`);
    if (extension === "csv") warnOfLongCells(path, units, warn);
    replaceFiles([[path, write(job)]]);
    return { path, ...counts };
  });
}

function warnOfLongCells(path: string, units: Unit[], warn: Warn): void {
  for (const { id, source, target = [] } of units) {
    if ([source, target].some((text) => writeNotation(text).length > MAX_CELL_LENGTH))
      warn(`${path}: ${id} is longer than Excel's cells, which hold 32,767 characters`);
  }
}
