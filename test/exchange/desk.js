import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { Checker } from "../../src/translations/checks/checker.ts";
import { selectUnits } from "../../src/translations/exchange/exporter.ts";
import { importUnits } from "../../src/translations/exchange/importer.ts";
import { readReturned } from "../../src/translations/exchange/read-returned.ts";
import { StringFinder } from "../../src/translations/exchange/string-finder.ts";
import { writeCsv } from "../../src/translations/exchange/write-csv.ts";
import { writeXliff1 } from "../../src/translations/exchange/write-xliff1.ts";
import { writeXliff2 } from "../../src/translations/exchange/write-xliff2.ts";
import { readSite } from "../codes/site.js";
import { createProject } from "../support/project.js";

export const WRITERS = { xliff: writeXliff1, xliff2: writeXliff2, csv: writeCsv };

/** A site of one page and an unsaved catalog, to export from and import into. */
export function createDesk(body, { locale = "de", ...options } = {}) {
  const project = createProject();
  const catalog = new EditableCatalog(project.path(`${locale}.json`));
  const checker = new Checker({ locale, sourceLocale: "en" });
  const desk = {
    catalog,
    strings: readSite([body], options),
    editSite(newBody, newOptions = options) {
      desk.strings = readSite([newBody], newOptions);
    },
    put: (entry, at = 0) => catalog.put(desk.strings[at].key, entry),
    entry: (at = 0) => catalog.entry(desk.strings[at].key),
    texts: () => desk.strings.map(({ key }) => catalog.get(key)),
    export(format, flags) {
      const { units } = selectUnits(desk.strings, catalog, {
        locale,
        checker,
        ...flags,
      });
      return WRITERS[format]({ sourceLocale: "en", locale, units });
    },
    import(content, { encoding, ...flags } = {}) {
      project.write("returned", content);
      const units = readReturned(project.path("returned"), {
        encoding,
        sourceLocale: "en",
        locales: [locale],
      });
      const finder = new StringFinder(desk.strings);
      return importUnits(units, { catalog, finder, locale, checker, ...flags });
    },
    /** The CSV file's rows, as objects. */
    rows: (flags) => parse(desk.export("csv", flags), { bom: true, columns: true }),
  };
  return desk;
}

export const csvOf = (rows, options) => stringify(rows, { header: true, ...options });

/** `rows` with these translations. Where one is undefined, the row stays as it is. */
export const fill = (rows, ...translations) =>
  rows.map((row, at) => ({ ...row, translation: translations[at] ?? row.translation }));

export const kindsOf = (outcomes) => outcomes.map(({ kind }) => kind);

export const translated = (text) => ({ state: "translated", text });

export const NEWS = '<p>Hi <var>Ann</var>, read <a href="/n" title="News">the <b>news</b></a></p>';
