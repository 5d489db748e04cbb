import { existsSync } from "node:fs";
import { InputError, type Warn } from "../core/input-error.js";
import { baseOf, chooseLocale, isSameLanguage } from "../core/locale/negotiate.js";
import { maximize } from "../core/locale/tag.js";
import { checkLocale } from "../translations/catalogs/folder.js";
import type { GlossaryEntries } from "../translations/checks/glossary-entries.js";
import { readSheet } from "../translations/exchange/csv-rows.js";

const TERM_COLUMN = /^terms?$/i;
const NOTE_COLUMN = /^(note|comment|remark|description|definition|context)s?$/i;
/** These name a row's number far more often than Indonesian, Norwegian or Ndebele. */
const NUMBER_COLUMN = /^(id|no|nr)$/i;

/** The glossary of a project whose catalogs are for `locales`. It names what serves none of them. */
export function openGlossary(
  given: string | GlossaryEntries,
  locales: string[],
  warn: Warn,
): GlossaryEntries {
  const name = typeof given === "string" ? given : "glossary";
  const unused = new Set<string>();
  const { keep, terms = {} } =
    typeof given === "string"
      ? readGlossaryFile(given, locales, (column) => unused.add(column))
      : given;
  const columns = [...new Set(Object.values(terms).flatMap(Object.keys))];
  const tags = columns.map(checkLocale);
  const borrowed = locales.flatMap((locale) => {
    const tag = regionalTagFor(locale, tags, locales);
    const column = columns.find((_, at) => tags[at] === tag);
    return column ? { locale, column } : [];
  });
  columns.forEach((column, at) => {
    const serves = (locale: string): boolean => locale === tags[at] || !!baseOf(locale, [tags[at]]);
    if (!locales.some(serves) && !borrowed.some((each) => each.column === column))
      unused.add(column);
  });
  if (unused.size)
    warn(
      `${name}: there is no catalog for ${[...unused].map((column) => `"${column}"`).join(", ")}, so that is not used`,
    );
  const rows = Object.entries(terms).map(([term, row]) => {
    const more = borrowed.flatMap(({ locale, column }) =>
      row[column] ? [[locale, row[column]] as const] : [],
    );
    return [term, { ...row, ...Object.fromEntries(more) }] as const;
  });
  return { keep, terms: Object.fromEntries(rows) };
}

/** Term bases write `de-DE` for `de`, and `zh-CN` for `zh-Hans`. A tag with its own catalog is not lent. */
function regionalTagFor(locale: string, tags: string[], locales: string[]): string | undefined {
  if (tags.includes(locale)) return undefined;
  const fits = (tag: string): boolean =>
    !!baseOf(tag, [locale]) || maximize(tag)?.baseName === maximize(locale)?.baseName;
  const free = tags.filter((tag) => !locales.includes(tag) && !baseOf(locale, [tag]));
  return chooseLocale([locale], free.filter(fits));
}

/** Reads a sheet with a column `term` and one for each locale. A row with no translation is a name. */
export function readGlossaryFile(
  path: string,
  catalogLocales: string[] = [],
  onUnused?: (column: string) => void,
): GlossaryEntries {
  if (!existsSync(path)) throw new InputError(`${path}: there is no such file`);
  const sheet = readSheet(path, (names) => names.some((name) => TERM_COLUMN.test(name)));
  if (!sheet) throw new InputError(`${path}: a glossary needs a header such as "term,de,fr"`);
  const termAt = sheet.names.findIndex((name) => TERM_COLUMN.test(name));
  const locales = sheet.names.map((name, at) => {
    if (at === termAt || !name || NOTE_COLUMN.test(name)) return undefined;
    const locale = localeOf(name, path);
    const cells = sheet.rows.map((row) => row.cells.at(at) ?? "");
    if (holdsTranslations(locale, cells, catalogLocales)) return locale;
    onUnused?.(name);
    return undefined;
  });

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

/** Term bases have columns such as `ID` and `POS`, whose names only look like locales. */
function holdsTranslations(locale: string, cells: string[], catalogLocales: string[]): boolean {
  const hasCatalog = catalogLocales.some((each) => each === locale || isSameLanguage(each, locale));
  if (NUMBER_COLUMN.test(locale))
    return hasCatalog && cells.some((cell) => /\p{L}/u.test(cell) && !/\d/.test(cell));
  const names = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
  return hasCatalog || !!names.of(locale.split("-")[0]);
}

function localeOf(name: string, path: string): string {
  try {
    return checkLocale(name);
  } catch {
    throw new InputError(`${path}: the column "${name}" must be a locale such as de, or "note"`);
  }
}
