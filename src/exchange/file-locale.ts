import { parse } from "node:path";
import { checkLocale } from "../catalogs/folder.js";
import { InputError, messageOf } from "../files/input-error.js";
import { languageTag, maximize } from "../locale/tag.js";

/** The catalog for units that name `declared` as their language. `isAlone`: the file has no others. */
export function localeOfFile(
  path: string,
  declared: string | undefined,
  known: string[],
  { isAlone }: { isAlone: boolean },
): string {
  const named = localeInName(path, known);
  if (!declared) return named ?? refuse(path, "it does not say which locale it is for");
  const tag = readTag(path, declared);
  // A copy of one language's file, filled in with another, still names the first.
  if (isAlone && named && languageOf(named) !== languageOf(tag)) {
    refuse(path, `its name says ${named}, but its content says ${tag}`);
  }
  if (known.includes(tag)) return tag;
  // Some tools know no language without a region, and make de-DE of de.
  const likely = maximize(tag)?.toString();
  return known.find((locale) => likely && maximize(locale)?.toString() === likely) ?? tag;
}

function readTag(path: string, declared: string): string {
  try {
    return checkLocale(declared.trim());
  } catch (error) {
    refuse(path, messageOf(error));
  }
}

/** Such as "de.csv", "de (2).csv" and "pt_BR-final.xlf", but not "de-CH.csv" for de. */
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
