import { isRecord } from "../../core/expect.js";
import { entriesOf, textOfEntry } from "../../core/keys/lookup.js";
import { sourceKey } from "../../core/keys/source-key.js";
import { decodeCatalog } from "../../files/decode.js";
import {
  type CatalogFile,
  type FileWrite,
  type KeyMaker,
  type SourceString,
} from "./catalog-file.js";
import { type Entry, shownText } from "./entry.js";
import { fingerprint } from "./fingerprint.js";
import {
  checkSyntax,
  formatLike,
  parseCatalogJSON,
  replaceMembers,
  withLastMember,
} from "./json-syntax.js";
import { arrangeKeys, placeBeside } from "./order.js";
import {
  entryFrom,
  formatStateFile,
  isRestored,
  type Note,
  noteFrom,
  type PendingNote,
  readStateFile,
  type StateNotes,
  statePathOf,
  supersededBy,
} from "./state-file.js";

/**
 * Reads the values as they stand, except that a text which must not show is empty. It does not keep
 * the files' text, which can be twice their size.
 */
export function readJSONEntries(
  path: string,
  [bytes, stateBytes]: Buffer[],
  onDraft?: (key: string) => void,
): Record<string, unknown> {
  const entries = entriesOf(parseCatalogJSON(decodeCatalog(bytes, path), path));
  // Most state files hide nothing, and a build need not parse those.
  const states = stateBytes.toString("latin1").replaceAll("\0", "");
  if (!/"(outdated|superseded)"|^<{7}/m.test(states) && !(onDraft && states.includes('"draft"')))
    return entries;
  const textOf = (key: string): string | null => textIn(entries, key);
  for (const [key, note] of readStateFile(statePathOf(path), stateBytes, textOf).notes) {
    if (isRestored(textOf(key) ?? "", note)) entries[key] = "";
    else if (onDraft && note.draft && entryFrom(textOf(key) ?? "", note).state === "draft")
      onDraft(key);
  }
  return entries;
}

function textIn(entries: Record<string, unknown>, key: string): string | null {
  if (!Object.hasOwn(entries, key)) return null;
  const text = textOfEntry(entries[key]);
  return typeof text === "string" ? text : "";
}

/** Each patch searches and copies the whole text, so more than this many are slower than formatting. */
const MAX_PATCHED = 4;

/** A JSON catalog, which holds only text that may show, and the state file beside it. */
export class JSONFile implements CatalogFile {
  readonly #path: string;
  readonly #makeKey: KeyMaker;
  readonly #whole: Record<string, unknown>;
  readonly #entries: Record<string, unknown>;
  readonly #isNested: boolean;
  readonly #notes: StateNotes;
  /** What each key that was changed has on disk. */
  readonly #saved = new Map<string, { text: string | null; note: Note | undefined }>();
  #onDisk: { catalog: string; states: string };
  #written: { catalog: string; states: string };
  /** The keys of the state file, in its order. */
  #noted: string[];
  #isChecked = false;
  /** This object has formatted both files as they are on disk, so it can change them line by line. */
  #isOwnFormat = false;
  #willBeOwnFormat = false;

  constructor(path: string, bytes: Buffer, stateBytes: Buffer, makeKey: KeyMaker) {
    const catalog = decodeCatalog(bytes, path);
    this.#path = path;
    this.#makeKey = makeKey;
    this.#whole = parseCatalogJSON(catalog, path);
    // Without a prototype, "__proto__" is a key like any other.
    this.#entries = Object.setPrototypeOf(entriesOf(this.#whole), null) as Record<string, unknown>;
    this.#isNested = this.#entries !== this.#whole || Object.values(this.#entries).some(isRecord);
    const { notes, text } = readStateFile(statePathOf(path), stateBytes, (key) =>
      this.#textOf(key),
    );
    this.#notes = notes;
    this.#noted = [...notes.keys()];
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
    const source = this.sourceOf(key);
    const isOwnKey = !!source && this.#makeKey(source) !== key;
    this.#setNote(key, {
      source,
      translated: isOwnKey && entry.state === "translated" ? fingerprint(entry.text) : undefined,
      ...noteFrom(entry),
      superseded: supersededBy(entry, this.#notes.get(key)),
    });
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
    // The script in a page reads the catalog without its states, so the text must leave it.
    if (isRestored(this.#textOf(key) ?? "", this.#notes.get(key))) this.put(key, this.get(key));
    if (this.has(key) && source === this.sourceOf(key)) return;
    this.#setNote(key, { ...this.#notes.get(key), source });
    if (!this.has(key)) this.#setText(key, "");
  }

  /** A JSON catalog has no remarks. */
  copyRemarks(): void {}

  remove(key: string): void {
    this.#setNote(key, {});
    delete this.#entries[key];
  }

  merge(theirs: JSONFile, _base: JSONFile | undefined, taken: ReadonlySet<string>): void {
    for (const key of taken) {
      this.#setNote(key, theirs.#notes.get(key) ?? {});
      if (theirs.has(key)) this.#entries[key] = theirs.#entries[key];
      else this.remove(key);
    }
  }

  checkWritable(): void {
    if (this.#isChecked) return;
    checkSyntax(this.#onDisk.catalog, this.#path);
    this.#isChecked = true;
  }

  contents(siteOrder: readonly string[]): FileWrite[] {
    const { catalog, states } = this.#format(siteOrder);
    return [
      [this.#path, catalog],
      [statePathOf(this.#path), states],
    ];
  }

  writes(siteOrder: readonly string[]): FileWrite[] {
    const { catalog, states } = this.#format(siteOrder);
    const statePath = statePathOf(this.#path);
    const isChanged = catalog !== this.#onDisk.catalog;
    const interim = isChanged && this.#formatInterim();
    const writes: FileWrite[] = [];
    if (interim) writes.push([statePath, interim]);
    if (isChanged) writes.push([this.#path, catalog]);
    if (states !== this.#onDisk.states) writes.push([statePath, states]);
    return writes;
  }

  markSaved(): void {
    this.#onDisk = this.#written;
    this.#isOwnFormat = this.#willBeOwnFormat;
    this.#saved.clear();
  }

  #format(siteOrder: readonly string[]): { catalog: string; states: string } {
    this.checkWritable();
    const { catalog, states } = this.#onDisk;
    const changed = [...this.#saved].filter(([key, { text }]) => text !== this.#textOf(key));
    const added = new Set(changed.filter(([, { text }]) => text === null).map(([key]) => key));
    const patched = this.#patch(changed.map(([key]) => key));
    this.#willBeOwnFormat = this.#isOwnFormat || !catalog || changed.length > 0;
    if (patched) {
      this.#written = patched;
      return patched;
    }
    if (added.size) this.#reorder(arrangeKeys(this.keys(), added, siteOrder));

    const hasLine = (key: string): boolean =>
      this.has(key) || Object.values(this.#notes.get(key) ?? {}).some(Boolean);
    const kept = new Set(this.#noted.filter(hasLine));
    const keys = this.keys();
    this.#noted = placeBeside([...kept], new Set(keys.filter((key) => !kept.has(key))), keys);
    this.#written = {
      catalog: !catalog || changed.length ? formatLike(catalog, this.#whole) : catalog,
      states: formatStateFile(
        states,
        this.#noted.map((key) => [key, this.#notes.get(key) ?? {}]),
      ),
    };
    return this.#written;
  }

  /** The editor saves one entry at a time, and must not wait for a large catalog to be formatted. */
  #patch(changed: string[]): { catalog: string; states: string } | undefined {
    if (!this.#isOwnFormat || this.#saved.size > MAX_PATCHED) return undefined;
    const touched = [...this.#saved];
    if (touched.some(([key, { text }]) => text === null || !this.has(key))) return undefined;
    const depth = this.#entries === this.#whole ? 1 : 2;
    const notes = touched.map(([key]): [string, Note] => [key, this.#notes.get(key) ?? {}]);
    const catalog = replaceMembers(
      this.#onDisk.catalog,
      depth,
      changed.map((key) => [key, this.#entries[key]]),
    );
    const states = replaceMembers(this.#onDisk.states, 2, notes);
    return catalog && states ? { catalog, states } : undefined;
  }

  /** An object lists its keys in the order in which they were set. */
  #reorder(keys: readonly string[]): void {
    for (const key of keys) {
      const value = this.#entries[key];
      delete this.#entries[key];
      this.#entries[key] = value;
    }
  }

  /** These states fit both the old and the new catalog, in case the process dies between two writes. */
  #formatInterim(): string | undefined {
    const before = new Map<string, Note>();
    const pending = new Map<string, PendingNote>();
    for (const [key, { note }] of this.#saved) {
      const next = this.#notes.get(key);
      if (JSON.stringify(next ?? {}) === JSON.stringify(note ?? {})) continue;
      before.set(key, note ?? {});
      pending.set(key, { text: this.#textOf(key), ...next });
    }
    if (!pending.size) return undefined;
    const { states } = this.#onDisk;
    return this.#isOwnFormat
      ? withLastMember(states, "pending", Object.fromEntries(pending))
      : formatStateFile(states, new Map([...this.#notes, ...before]), pending);
  }

  #textOf(key: string): string | null {
    return textIn(this.#entries, key);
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
