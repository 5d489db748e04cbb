import { isRecord } from "../arguments/expect.js";
import { entriesOf, textOfEntry } from "../keys/lookup.js";
import { sourceKey } from "../keys/source-key.js";
import type { CatalogFile, SourceString, Write } from "./catalog-file.js";
import type { Entry } from "./entry.js";
import { shownText } from "./entry.js";
import { checkSyntax, formatLike, parseObject, readText } from "./json-syntax.js";
import type { Note, Notes, PendingNote } from "./state-file.js";
import { entryFrom, formatStateFile, noteFrom, readStateFile, statePathOf } from "./state-file.js";

/** Only for reading, so it lets go of the file's text, which is up to twice the size of the rest. */
export function readJSONEntries(path: string): Record<string, unknown> {
  return entriesOf(parseObject(readText(path), path));
}

/** A JSON catalog, which holds only text that may show, and the state file beside it. */
export class JSONFile implements CatalogFile {
  readonly #path: string;
  readonly #whole: Record<string, unknown>;
  readonly #entries: Record<string, unknown>;
  readonly #isNested: boolean;
  readonly #notes: Notes;
  /** What each key that was changed has on disk. */
  readonly #saved = new Map<string, { text: string | null; note: Note | undefined }>();
  #onDisk: { catalog: string; states: string };
  #written: { catalog: string; states: string };
  #isChecked = false;

  constructor(path: string) {
    const catalog = readText(path);
    this.#path = path;
    this.#whole = parseObject(catalog, path);
    // Without a prototype, "__proto__" is a key like any other.
    this.#entries = Object.setPrototypeOf(entriesOf(this.#whole), null) as Record<string, unknown>;
    this.#isNested = this.#entries !== this.#whole || Object.values(this.#entries).some(isRecord);
    const { notes, text } = readStateFile(statePathOf(path), (key) => this.#textOf(key));
    this.#notes = notes;
    this.#onDisk = { catalog, states: text };
    this.#written = this.#onDisk;
  }

  keys(): string[] {
    return Object.keys(this.#entries);
  }

  has(key: string): boolean {
    return key in this.#entries;
  }

  get(key: string): Entry {
    return entryFrom(this.#textOf(key) ?? "", this.#notes.get(key));
  }

  put(key: string, entry: Entry): void {
    this.#setNote(key, { source: this.sourceOf(key), ...noteFrom(entry) });
    this.#setText(key, shownText(entry));
  }

  sourceOf(key: string): string | undefined {
    return this.#notes.get(key)?.source;
  }

  twinOf(): undefined {
    return undefined;
  }

  describe(key: string, { string, meta }: SourceString): void {
    const source = sourceKey(string, meta.context) === key ? undefined : string;
    if (this.has(key) && source === this.sourceOf(key)) return;
    this.#setNote(key, { ...this.#notes.get(key), source });
    if (!this.has(key)) this.#setText(key, "");
  }

  /** JSON has none. */
  copyRemarks(): void {}

  remove(key: string): void {
    this.#setNote(key, {});
    delete this.#entries[key];
  }

  writes(): Write[] {
    const onDisk = this.#onDisk;
    const statePath = statePathOf(this.#path);
    if (!this.#isChecked) checkSyntax(onDisk.catalog, this.#path);
    this.#isChecked = true;
    const isChanged =
      !onDisk.catalog || [...this.#saved].some(([key, { text }]) => text !== this.#textOf(key));
    const catalog = isChanged ? formatLike(onDisk.catalog, this.#whole) : onDisk.catalog;
    const states = formatStateFile(onDisk.states, this.#notes);
    this.#written = { catalog, states };

    const writes: Write[] = [];
    if (isChanged && states !== onDisk.states) writes.push([statePath, this.#formatInterim()]);
    if (isChanged) writes.push([this.#path, catalog]);
    if (states !== onDisk.states) writes.push([statePath, states]);
    return writes;
  }

  markSaved(): void {
    this.#onDisk = this.#written;
    this.#saved.clear();
  }

  /** The states for the time in which the catalog may be old or new. */
  #formatInterim(): string {
    const notes = new Map(this.#notes);
    const pending = new Map<string, PendingNote>();
    for (const [key, { note }] of this.#saved) {
      const next = this.#notes.get(key);
      if (JSON.stringify(next ?? {}) === JSON.stringify(note ?? {})) continue;
      notes.set(key, note ?? {});
      pending.set(key, { text: this.#textOf(key), ...next });
    }
    return formatStateFile(this.#onDisk.states, notes, pending);
  }

  #textOf(key: string): string | null {
    if (!this.has(key)) return null;
    const text = textOfEntry(this.#entries[key]);
    return typeof text === "string" ? text : "";
  }

  #setText(key: string, string: string): void {
    const entry = this.#entries[key];
    if (isRecord(entry)) entry.string = string;
    else this.#entries[key] = this.#isNested ? { string } : string;
  }

  /** Every change to a key starts here. */
  #setNote(key: string, note: Note): void {
    if (!this.#saved.has(key))
      this.#saved.set(key, { text: this.#textOf(key), note: this.#notes.get(key) });
    this.#notes.set(key, note);
  }
}
