import { existsSync } from "node:fs";
import { checkLocale } from "../catalogs/folder.js";
import { readSheet } from "../exchange/csv-rows.js";
import { InputError } from "../files/input-error.js";
import type { GlossaryEntries } from "./glossary-entries.js";

const TERM_COLUMN = /^terms?$/i;
const NOTE_COLUMN = /^(note|comment|remark|description|definition|context)s?$/i;

/** Reads a sheet with a column `term` and one for each locale. A row with no translation is a name. */
export function readGlossaryFile(path: string): GlossaryEntries {
  if (!existsSync(path)) throw new InputError(`${path}: there is no such file`);
  const sheet = readSheet(path, (names) => names.some((name) => TERM_COLUMN.test(name)));
  if (!sheet) throw new InputError(`${path}: a glossary needs a header such as "term,de,fr"`);
  const termAt = sheet.names.findIndex((name) => TERM_COLUMN.test(name));
  const locales = sheet.names.map((name, at) =>
    at === termAt || !name || NOTE_COLUMN.test(name) ? undefined : localeOf(name, path),
  );

  const rows = new Map<string, Record<string, string>>();
  for (const { line, cells } of sheet.rows) {
    const refuse = (cause: string): never => {
      throw new InputError(`${path}:${line}: ${cause}`);
    };
    const term = cells.at(termAt)?.trim() || refuse("this row has no term");
    const translations = rows.get(term) ?? {};
    rows.set(term, translations);
    for (const [at, text] of cells.map((cell) => cell.trim()).entries()) {
      if (text && !sheet.names.at(at)) refuse(`"${text}" is in a column that has no name`);
      const locale = locales.at(at);
      if (!text || !locale) continue;
      if (Object.hasOwn(translations, locale) && translations[locale] !== text)
        refuse(`"${term}" has two translations into ${locale}; keep one`);
      translations[locale] = text;
    }
  }
  const keep = [...rows].flatMap(([term, row]) => (Object.keys(row).length ? [] : term));
  return { keep, terms: Object.fromEntries(rows) };
}

function localeOf(name: string, path: string): string {
  try {
    return checkLocale(name);
  } catch {
    throw new InputError(`${path}: the column "${name}" must be a locale such as de, or "note"`);
  }
}
