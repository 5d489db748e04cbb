import type { Session, StoredEntry } from "../../protocol.js";
import { KeptMap } from "../stores/kept-map.js";
import type { UnsavedEdits } from "./edits.js";
import {
  isNewFromScript,
  pageStringOf,
  type PageStrings,
  type Remembered,
  type StringRow,
} from "./rows.js";
import { Signal } from "./signal.js";

/** A clock writes a new string every second, and must not fill the storage that edits need. */
const MAX_FOUND = 500;

/** Makes a page's rows, from its strings and from what the browser remembers of earlier visits. */
export class RowSource {
  /** An unsaved edit has moved from the first key to the second. */
  readonly reworded = new Signal<[from: string, to: string]>();
  readonly #found: KeptMap<Remembered["found"][number]>;
  /** Only the owner can add a string to the catalogs, so a review copy lists no new ones. */
  readonly #listsNew: boolean;

  constructor(
    session: Session,
    private readonly edits: UnsavedEdits,
  ) {
    this.#found = new KeptMap(`${session.id} found`);
    this.#listsNew = !session.copyRoot;
  }

  keysOf(page: PageStrings, locale: string): string[] {
    return page.keys(this.#remembered(page, locale));
  }

  /** On the way, it brings the edits up to date with the page and its entries. */
  rowsOf(
    page: PageStrings,
    locale: string,
    entries: ReadonlyMap<string, StoredEntry>,
    earlier: StringRow[],
  ): StringRow[] {
    const { edits } = this;
    const list = (before: StringRow[]): StringRow[] =>
      page
        .rows(entries, before, this.#remembered(page, locale))
        .filter((row) => this.#listsNew || !isNewFromScript(row));
    const rows = list(earlier);
    for (const row of rows) {
      const edit = edits.changeOf(locale, row.key);
      const reworded = edit && row.origin === "gone" && edits.moveToRewording(edit, rows);
      if (reworded) this.reworded.send([row.key, reworded.key]);
      else if (edit) edits.follow(locale, row);
      if (isNewFromScript(row)) this.#rememberFound(page, row);
    }
    return rows.some(({ origin }) => origin === "gone") ? list(rows) : rows;
  }

  forgetFound(rows: StringRow[]): void {
    for (const { key } of rows) this.#found.delete(key);
  }

  #rememberFound({ path }: PageStrings, row: StringRow): void {
    if (!this.#found.get(row.key) && this.#found.values().length < MAX_FOUND)
      this.#found.set(row.key, { path, source: pageStringOf(row) });
  }

  #remembered({ path }: PageStrings, locale: string): Remembered {
    const edits = this.edits
      .unsaved()
      .filter((edit) => edit.locale === locale && edit.path === path);
    return { found: this.#found.values(), edited: edits.map(({ source }) => source) };
  }
}
