import type { Entry } from "../../../catalogs/entry.js";
import type { Form } from "../../../codes/model.js";
import { filledForms, openForms } from "../text/forms.js";
import type { Row } from "./rows.js";

/** What a person has typed for a string, and not saved. */
export interface Edit {
  locale: string;
  key: string;
  /** The page on which it was typed. */
  path: string;
  forms: Form[];
  /** The entry that it started from. */
  base: Entry;
  /** It says something else than that entry. */
  isChanged: boolean;
}

/** Edits outlast a change of page or locale. */
export class Edits {
  readonly #edits = new Map<string, Edit>();

  get(locale: string, key: string): Edit | undefined {
    return this.#edits.get(`${locale} ${key}`);
  }

  /** The edit, if it says something else than the catalog. */
  changeOf(locale: string, key: string): Edit | undefined {
    const edit = this.get(locale, key);
    return edit?.isChanged ? edit : undefined;
  }

  unsaved(): Edit[] {
    return [...this.#edits.values()].filter(({ isChanged }) => isChanged);
  }

  put(locale: string, path: string, row: Row, forms: Form[]): void {
    const base = this.changeOf(locale, row.key)?.base ?? row.entry;
    const [now, stored] = [forms, openForms(row, locale)].map((each) =>
      JSON.stringify(filledForms(each)),
    );
    const edit = { locale, key: row.key, path, forms, base, isChanged: now !== stored };
    this.#edits.set(`${locale} ${row.key}`, edit);
  }

  /** From now on, saving it replaces `base`. */
  rebase(locale: string, key: string, base: Entry): void {
    const edit = this.get(locale, key);
    if (edit) edit.base = base;
  }

  discard(locale: string, key: string): void {
    this.#edits.delete(`${locale} ${key}`);
  }

  /** Fields that were only looked at follow the catalog. */
  discardUnchanged(locale: string, key: string): void {
    if (!this.changeOf(locale, key)) this.discard(locale, key);
  }

  clear(): void {
    this.#edits.clear();
  }
}
