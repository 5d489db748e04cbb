import { about } from "../../core/input-error.js";
import { sourceKey } from "../../core/keys/source-key.js";
import { replaceFiles } from "../../files/atomic.js";
import { withLock } from "../../files/lock.js";
import {
  type CatalogFile,
  type FileWrite,
  type KeyMaker,
  type SourceString,
} from "./catalog-file.js";
import { type Entry, isSameEntry, MISSING, shownText } from "./entry.js";
import { type Disagreement, joinFields } from "./merge/entries.js";
import { type Mended, parseOrMend } from "./merge/mend.js";
import { catalogStampOf, parseStored, readStored, type Stored } from "./stored.js";

export { catalogStampOf };

let readings = 0;

/** The unsaved changes to one key, and the entry that they started from. */
interface Change {
  before: Entry;
  source?: SourceString;
  /** The key whose remarks it was given. */
  remarksFrom?: string;
  /** This is null if the key was removed. */
  after?: Entry | null;
}

export interface OpenOptions {
  /** What a merge has left in the files is mended, where it would otherwise be refused. */
  mendsMerge?: boolean;
}

/** One locale's translations and their states, in either format. A file that is absent is empty. */
export class EditableCatalog {
  /** This is a number of its own for each reading of the files. The catalog's own saves keep it. */
  reading = 0;
  readonly path: string;
  readonly #makeKey: KeyMaker;
  readonly #changes = new Map<string, Change>();
  readonly #mendsMerge: boolean;
  #mended: Mended | undefined;
  #siteOrder: readonly string[] = [];
  #overruled: string[] = [];
  #stored: Stored;
  #file: CatalogFile;

  constructor(
    path: string,
    makeKey: KeyMaker = sourceKey,
    { mendsMerge = false }: OpenOptions = {},
  ) {
    this.#mendsMerge = mendsMerge;
    this.path = path;
    this.#makeKey = makeKey;
    this.#stored = readStored(path);
    this.#file = this.#parse(this.#stored);
  }

  /**
   * Saves several catalogs, so that a fault in one, or a full disk, changes none. It waits for other
   * writers, and keeps what they have saved.
   */
  static saveAll(catalogs: readonly EditableCatalog[]): string[][] {
    const paths = catalogs.map(({ path }) => path);
    return withLock(paths, () => {
      // Here the bytes are compared, as a stamp can miss a change that this save would then undo.
      for (const catalog of catalogs) catalog.#catchUp();
      const writes = catalogs.flatMap((catalog) => catalog.#writes());
      replaceFiles(writes);
      return catalogs.map((catalog) => catalog.#markSaved());
    });
  }

  /** This is set while the catalog holds a merge that is not yet saved. */
  get disagreements(): Disagreement[] | undefined {
    return this.#mended?.disagreements;
  }

  /** The files that a save would change. */
  unsavedFiles(): string[] {
    return [...new Set(this.#writes().map(([path]) => path))];
  }

  /** Tells the order of the site's keys, so that new entries are saved beside their neighbours. */
  followOrder(keys: Iterable<string>): void {
    this.#siteOrder = [...keys];
  }

  keys(): string[] {
    return this.#file.keys();
  }

  has(key: string): boolean {
    return this.#file.has(key);
  }

  entry(key: string): Entry {
    return this.#file.get(key);
  }

  /** It holds no text at all, as before the first translation. */
  isBlank(): boolean {
    return !this.keys().some((key) => this.entry(key).text);
  }

  /** The text that shows: a translation or a draft, or else "". */
  get(key: string): string {
    return shownText(this.entry(key));
  }

  /** The source string as last described, if it is kept besides the key. */
  sourceOf(key: string): string | undefined {
    return this.#file.sourceOf(key);
  }

  /** Returns the entry as `describe` would leave it, without changing the catalog. */
  entryFor(key: string, source: SourceString): Entry {
    return this.#outdatedFor(key, source) ?? this.entry(key);
  }

  /** Adds the key if it is new. If its source string has changed, its text becomes outdated. */
  describe(key: string, source: SourceString): void {
    const outdated = this.#outdatedFor(key, source);
    this.#changeOf(key).source = source;
    this.#file.describe(key, source);
    if (outdated) this.put(key, outdated);
  }

  /** The keys that are not in use, nor share their entry with one that is. */
  unusedKeys(isUsed: (key: string) => boolean): string[] {
    return this.keys().filter((key) => !isUsed(key) && !isUsed(this.#file.twinOf(key) ?? key));
  }

  /** Stores a person's translation. With "", the entry is missing again. */
  set(key: string, text: string): void {
    const { text: before, dismissed } = this.entry(key);
    const kept = dismissed && text === before && { dismissed };
    this.put(key, text ? { state: "translated", text, ...kept } : MISSING);
  }

  /** Stores a machine's text. An outdated one that it replaces stays, as `previousText`. */
  setDraft(key: string, text: string): void {
    const old = this.entry(key);
    const previousText = old.state === "outdated" ? old.text : old.previousText;
    this.put(key, { state: "draft", text, previousText, previousSource: old.previousSource });
  }

  /** Makes a draft or an outdated text a translation. */
  accept(key: string): void {
    this.set(key, this.entry(key).text);
  }

  /** Dismisses a check's finding for the text that the key has now. The entry keeps its state. */
  dismiss(key: string, check: string): void {
    const entry = this.entry(key);
    if (!shownText(entry) || entry.dismissed?.includes(check)) return;
    this.put(key, { ...entry, dismissed: [...(entry.dismissed ?? []), check] });
  }

  put(key: string, entry: Entry): void {
    this.#changeOf(key).after = entry;
    this.#file.put(key, entry);
  }

  /** Gives `key` the translator's comments, flags and plural forms of another entry. Put its text next. */
  copyRemarks(from: string, key: string): void {
    this.#changeOf(key).remarksFrom = from;
    this.#file.copyRemarks(from, key);
  }

  remove(key: string): void {
    this.#changeOf(key).after = null;
    this.#file.remove(key);
  }

  /**
   * Reads the catalog again if it has changed on disk, and tells whether it had. Unsaved changes
   * stay, except to entries that the other writer changed too.
   */
  refresh(): boolean {
    return catalogStampOf(this.path) !== this.#stored.stamp && this.#catchUp();
  }

  /** Returns the keys whose changes gave way to another writer's. It may be called repeatedly. */
  save(): string[] {
    return EditableCatalog.saveAll([this])[0];
  }

  #writes(): FileWrite[] {
    return about(this.path, () => (this.#mended ?? this.#file).writes(this.#siteOrder));
  }

  #catchUp(): boolean {
    const stored = readStored(this.path);
    const isSame = stored.contents.every((bytes, at) => bytes.equals(this.#stored.contents[at]));
    if (!isSame) this.#file = this.#parse(stored);
    this.#stored = stored;
    if (isSame) return false;
    const changes = [...this.#changes];
    this.#changes.clear();
    // Removals come last, since another entry may take its remarks from one that is removed.
    changes.sort(([, one], [, other]) => Number(one.after === null) - Number(other.after === null));
    for (const [key, change] of changes) this.#redo(key, change);
    return true;
  }

  #redo(key: string, { before, source, remarksFrom, after }: Change): void {
    const theirs = this.entry(key);
    if (source) this.describe(key, source);
    if (after === undefined) return;
    if (!isSameEntry(theirs, before) && !outranks(after, theirs)) {
      if (!isSameEntry(theirs, after ?? MISSING)) this.#overruled.push(key);
    } else if (after) {
      if (remarksFrom !== undefined) this.copyRemarks(remarksFrom, key);
      const isUncontested = isSameEntry(theirs, before) && theirs.text === after.text;
      this.put(key, isUncontested ? joinFields(before, after, theirs) : after);
    } else this.remove(key);
  }

  /** A text is outdated if its key stood for another string, which a key made from its string cannot. */
  #outdatedFor(key: string, { string, meta }: SourceString): Entry | undefined {
    const previousSource = this.sourceOf(key) ?? string;
    if (previousSource === string || this.#makeKey(string, meta.context) === key) return undefined;
    const text = this.get(key);
    return text ? { state: "outdated", text, previousSource } : undefined;
  }

  #changeOf(key: string): Change {
    const change = this.#changes.get(key) ?? { before: this.entry(key) };
    this.#changes.set(key, change);
    return change;
  }

  #markSaved(): string[] {
    const overruled = this.#overruled;
    this.#overruled = [];
    this.#changes.clear();
    this.#file.markSaved();
    this.#mended = undefined;
    this.#stored = readStored(this.path);
    return overruled;
  }

  #parse({ contents }: Stored): CatalogFile {
    this.reading = ++readings;
    if (!this.#mendsMerge) return parseStored(this.path, contents, this.#makeKey);
    const read = parseOrMend(this.path, contents, this.#makeKey);
    this.#mended = "disagreements" in read ? read : undefined;
    return read.file;
  }
}

/** A person's text never gives way to a machine's. */
function outranks(ours: Entry | null, theirs: Entry): boolean {
  return ours?.state === "translated" && theirs.state === "draft";
}
