import { parse } from "node:path";
import { InputError, messageOf } from "../../core/input-error.js";
import { languageTag, maximize } from "../../core/locale/tag.js";
import { checkLocale } from "../catalogs/folder.js";

/** Chooses the locale for units that declare a language. With `isAlone`, the file has no other units. */
export function localeOfFile(
  path: string,
  declared: string | undefined,
  known: string[],
  { isAlone }: { isAlone: boolean },
): string {
  const named = localeInName(path, known);
  if (!declared) return named ?? refuse(path, "it does not say which locale it is for");
  const tag = readTag(path, declared);
  // People copy one language's file for another, and the copy still declares the first language.
  if (isAlone && named && languageOf(named) !== languageOf(tag)) {
    refuse(path, `its name says ${named}, but its content says ${tag}`);
  }
  if (known.includes(tag)) return tag;
  // Some tools know no language without a region, and make de-DE of de.
  const likely = maximize(tag)?.toString();
  const same = known.find((locale) => likely && maximize(locale)?.toString() === likely);
  if (same) return same;
  // A tool's region need not be the likeliest, as Crowdin's pt-PT is not. A sheet's is a person's choice.
  const isRegionAdded = isAlone && !/\.[ct]sv$/i.test(path) && named && isRegionOf(tag, named);
  return isRegionAdded ? named : tag;
}

function isRegionOf(tag: string, locale: string): boolean {
  return tag.startsWith(`${locale}-`) && maximize(tag)?.script === maximize(locale)?.script;
}

function readTag(path: string, declared: string): string {
  try {
    return checkLocale(declared.trim());
  } catch (error) {
    refuse(path, messageOf(error));
  }
}

/** A name such as "de.csv" or "de (2).csv" stands for de, but "de-CH.csv" does not. */
function localeInName(path: string, known: string[]): string | undefined {
  const start = /^[a-z]{2,3}(?:[-_](?:[a-z]{2}|\d{3}|hans|hant|latn|cyrl|arab))*(?![a-z\d])/i;
  const tag = languageTag(start.exec(parse(path).name)?.[0] ?? "");
  return [languageTag(parse(path).name), tag].find((locale) => known.includes(locale));
}

function languageOf(locale: string): string {
  return maximize(locale)?.language ?? locale.split("-")[0];
}

function refuse(path: string, cause: string): never {
  throw new InputError(`${path}: ${cause}; name the locale with --locale`);
}
