import { type Entry, isSameEntry } from "../../../translations/catalogs/entry.js";
import type { CodedString, Form } from "../../../translations/codes/model.js";
import { Matcher } from "../../../translations/matching/matcher.js";
import { bareEntry, type PageString } from "../../protocol.js";
import { KeptMap } from "../stores/kept-map.js";
import { filledForms, openForms, withOther } from "../text/forms.js";
import { pageStringOf, type StringRow } from "./rows.js";

/** A reworded sentence keeps at least this share of its words. */
const REWORDED = 0.5;

/** What a person has typed for a string, and not saved. */
export interface UnsavedEdit {
  locale: string;
  key: string;
  /** This is the path of the page on which it was typed. */
  path: string;
  /** The edit keeps its string, so that it can be shown even after the page has lost that. */
  source: PageString;
  /** The sentence had this wording when the typing began. */
  typedFor?: CodedString;
  forms: Form[];
  /** The edit started from this entry. */
  base: Entry;
  /** The text differs from that of `base`. */
  isChanged: boolean;
}

/** Edits outlast a change of page or locale, a reload and a closed tab. */
export class UnsavedEdits {
  readonly #edits: KeptMap<UnsavedEdit>;

  constructor(project: string) {
    this.#edits = new KeptMap(`${project} edit`);
  }

  get(locale: string, key: string): UnsavedEdit | undefined {
    return this.#edits.get(`${locale} ${key}`);
  }

  /** Returns the edit only if it differs from the catalog. */
  changeOf(locale: string, key: string): UnsavedEdit | undefined {
    const edit = this.get(locale, key);
    return edit?.isChanged ? edit : undefined;
  }

  unsaved(): UnsavedEdit[] {
    return this.#edits.values().filter(({ isChanged }) => isChanged);
  }

  /** While the row `isSaving`, its entry is about to be replaced, so even the same text is a change. */
  put(locale: string, path: string, row: StringRow, forms: Form[], isSaving: boolean): void {
    const { key } = row;
    const { base = bareEntry(row.entry), typedFor } = this.changeOf(locale, key) ?? {};
    const isChanged = isSaving || !isAsStored(forms, row, locale);
    this.#set({ locale, key, path, source: pageStringOf(row), typedFor, forms, base, isChanged });
  }

  /** Makes the edit start from `base`, so that saving it is no longer a conflict. */
  rebase(locale: string, key: string, base: Entry): void {
    const edit = this.get(locale, key);
    if (edit) this.#set({ ...edit, base: bareEntry(base) });
  }

  /** Settles what is no conflict: the catalog has got the same text, or one that no person wrote. */
  follow(locale: string, row: StringRow): void {
    const { key, entry } = row;
    const edit = this.changeOf(locale, key);
    if (!edit || isSameEntry(edit.base, entry)) return;
    if (entry.state === "translated") {
      if (isAsStored(edit.forms, row, locale)) this.discard(locale, key);
    } else if (edit.base.state !== "translated") this.rebase(locale, key, entry);
  }

  /** Moves the edit of a sentence that is gone to its new wording among `rows`, and returns that. */
  moveToRewording(edit: UnsavedEdit, rows: StringRow[]): StringRow | undefined {
    const { locale, source, typedFor = source.coded } = edit;
    const free = rows.filter(
      ({ key, origin, entry }) =>
        origin === "file" && entry.state !== "translated" && !this.changeOf(locale, key),
    );
    const matcher = new Matcher(free.filter(({ where }) => where === source.where));
    const row =
      matcher.similar(source.string, REWORDED).at(0) ?? matcher.respelled(source.string).at(0);
    if (!row) return undefined;
    this.discard(locale, edit.key);
    this.#set({
      ...edit,
      key: row.key,
      source: pageStringOf(row),
      typedFor,
      base: bareEntry(row.entry),
    });
    return row;
  }

  discard(locale: string, key: string): void {
    this.#edits.delete(`${locale} ${key}`);
  }

  /** An edit that changes nothing is dropped, so that its fields follow the catalog. */
  discardUnchanged(locale: string, key: string): void {
    if (!this.changeOf(locale, key)) this.discard(locale, key);
  }

  clear(): void {
    for (const { locale, key } of this.#edits.values()) this.discard(locale, key);
  }

  #set(edit: UnsavedEdit): void {
    this.#edits.set(`${edit.locale} ${edit.key}`, edit);
  }
}

function isAsStored(forms: Form[], row: StringRow, locale: string): boolean {
  const [typed, stored] = [forms, openForms(row, locale)].map((each) =>
    JSON.stringify(filledForms(withOther(each, locale))),
  );
  return typed === stored;
}
