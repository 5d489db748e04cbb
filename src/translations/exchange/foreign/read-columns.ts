import { isSameLanguage } from "../../../core/locale/negotiate.js";
import { intlTag, languageTag, maximize } from "../../../core/locale/tag.js";
import { remember } from "../../../core/remember.js";
import { isLocale } from "../../catalogs/folder.js";
import { unguard } from "../cell-guard.js";
import { parseSheet, parseTwoColumns } from "../csv-rows.js";
import { damageTo, SPARE_CELLS } from "../read-csv.js";
import type { ReturnedUnit } from "../unit.js";

const SOURCE = /^(source|original|msgid)([ _-](text|string))?$/i;
const KEY = /^(key|id)$/i;
const TARGET = /^(translation|translated|target|msgstr)([ _-](text|string))?$/i;

interface Columns {
  source: number;
  targets: { at: number; locale: string | undefined }[];
}

/** What a sheet needs to be known by. */
export interface SheetHints {
  sourceLocale?: string;
  /** The locales that a column may name in words, such as "Spanish" or "Español". */
  locales?: readonly string[];
}

/** Reads a sheet of sources and translations that has no ids. Gives nothing if it is no such sheet. */
export function readColumns(
  text: string,
  path: string,
  isUnicode: boolean,
  hints: SheetHints,
): ReturnedUnit[] | undefined {
  const sheet = parseSheet(text, path, (names) => !!columnsOf(names, hints));
  const columns = sheet && columnsOf(sheet.names, hints);
  const rows = sheet?.rows ?? parseTwoColumns(text, path);
  // A column of keys is no column of sources.
  if (!sheet && KEY.test(rows?.[0].cells[0].trim() ?? "")) return undefined;
  const { source, targets } = columns ?? { source: 0, targets: [{ at: 1, locale: undefined }] };
  const context = sheet?.names.findIndex((name) => /^(context|msgctxt)$/i.test(name)) ?? -1;
  return rows?.flatMap(({ line, cells }) =>
    targets.map(({ at, locale }): ReturnedUnit => {
      const [from, to] = [source, at].map((column) => unguard(cells[column] ?? ""));
      const isTooWide = cells.slice(sheet?.names.length ?? 2).some((cell) => cell.trim());
      const fault = isTooWide ? SPARE_CELLS : damageTo(to, from, isUnicode);
      const states = { isConfirmed: false, isSuggestion: false, fault };
      const foreign = { context: cells[context] || undefined };
      return { line, id: "", locale, source: [from], target: [to], ...states, foreign };
    }),
  );
}

function columnsOf(
  names: string[],
  { sourceLocale = "en", locales = [] }: SheetHints,
): Columns | undefined {
  const languages = names.map((name) => languageOf(name, [sourceLocale, ...locales]));
  let source = names.findIndex((name) => SOURCE.test(name));
  if (source < 0) source = languages.indexOf(sourceLocale);
  if (source < 0)
    source = languages.findIndex((each) => each && isSameLanguage(each, sourceLocale));
  const targets: Columns["targets"] = names.flatMap((name, at) =>
    at !== source && (languages[at] || TARGET.test(name)) ? { at, locale: languages[at] } : [],
  );
  return source >= 0 && targets.length ? { source, targets } : undefined;
}

const englishName = remember((locale) => nameOf(locale, "en"));
const ownName = remember((locale) => nameOf(locale, locale));

function nameOf(locale: string, language: string): string | undefined {
  const names = new Intl.DisplayNames(intlTag(language), { type: "language", fallback: "none" });
  return names.of(intlTag(locale)[0])?.toLowerCase();
}

/** "id" and "no" are codes of languages too, but as headings they more often number the rows. */
function languageOf(heading: string, known: string[]): string | undefined {
  const tag = languageTag(heading);
  if (known.includes(tag)) return tag;
  const isCode = /^(?!(id|no|nr)$)[a-z]{2}(-|$)/.test(tag) && isLocale(heading) && maximize(tag);
  if (isCode && englishName(tag)) return tag;
  const languages = known.map((locale) => [locale, locale.split("-")[0]]);
  const isNamed = (locale: string): boolean =>
    [englishName(locale), ownName(locale)].includes(heading.toLowerCase());
  return languages.find((names) => names.some(isNamed))?.[0];
}
