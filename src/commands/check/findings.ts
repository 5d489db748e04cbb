import { InputError } from "../../core/input-error.js";
import type { Place } from "../../translations/catalogs/catalog-file.js";
import { EditableCatalog } from "../../translations/catalogs/editable-catalog.js";
import type { Entry } from "../../translations/catalogs/entry.js";
import { fingerprint } from "../../translations/catalogs/fingerprint.js";
import type { Finding } from "../../translations/checks/finding.js";
import type { SiteString } from "../../translations/strings/site-string.js";

const ID_LENGTH = 8;

/** A text that shows in a locale, and the catalog that has it, which may be the base language's. */
export interface ShownText {
  string: SiteString;
  locale: string;
  catalog: EditableCatalog;
  entry: Entry;
}

export interface PlacedFinding extends Finding, Place {
  /** `dismiss` takes this. It stays the same for as long as the translation does. */
  id: string;
  locale: string;
  key: string;
  source: string;
  translation: string;
  isDraft: boolean;
}

/** The findings of a run, with the catalog that each belongs to. */
export type Findings = Map<PlacedFinding, EditableCatalog>;

export function placeFinding(
  { check, message, isSerious }: Finding,
  { string: { key, string: source }, locale, entry }: ShownText,
  { path, line }: Place,
): PlacedFinding {
  const { text: translation, state } = entry;
  const id = fingerprint([check, locale, key, translation].join("\0")).slice(0, ID_LENGTH);
  const isDraft = state === "draft";
  return { check, locale, key, message, isSerious, id, path, line, source, translation, isDraft };
}

/** Notes in the catalogs that these findings are dismissed, and takes them out of `findings`. */
export function dismiss(ids: readonly string[], findings: Findings): void {
  const chosen = [...findings].filter(([{ id }]) => ids.includes(id));
  const unknown = ids.find((id) => !chosen.some(([finding]) => finding.id === id));
  if (unknown)
    throw new InputError(
      `--dismiss: no finding has the id ${unknown}, so none was dismissed; its translation may have changed`,
    );
  for (const [{ key, check }, catalog] of chosen) catalog.dismiss(key, check);
  const catalogs = [...new Set(chosen.map(([, catalog]) => catalog))];
  const overruled = EditableCatalog.saveAll(catalogs).flat();
  if (overruled.length)
    throw new InputError(`--dismiss: "${overruled[0]}" was changed meanwhile; check it again`);
  // A regional locale may have the same finding for the text that it takes from its base language.
  for (const [finding, catalog] of findings) {
    if (catalog.entry(finding.key).dismissed?.includes(finding.check)) findings.delete(finding);
  }
}

/** `de-AT` does not repeat what `de` says of a text that both show. */
export function withoutRepeats(
  findings: Findings,
  own: Map<string, EditableCatalog>,
): PlacedFinding[] {
  const isInherited = ([{ locale }, catalog]: [PlacedFinding, EditableCatalog]): boolean =>
    own.get(locale) !== catalog;
  const all = [...findings];
  if (!all.some(isInherited)) return [...findings.keys()];
  const identityOf = ([{ key, message }, { path }]: [PlacedFinding, EditableCatalog]): string =>
    [path, key, message].join("\0");
  const told = new Set(all.filter((each) => !isInherited(each)).map(identityOf));
  return all
    .filter((each) => !isInherited(each) || !told.has(identityOf(each)))
    .map(([finding]) => finding);
}
