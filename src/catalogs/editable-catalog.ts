import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { replaceFiles } from "../files/atomic.js";
import { about } from "../files/input-error.js";
import { sourceKey } from "../keys/source-key.js";
import type { CatalogFile, KeyMaker, SourceString } from "./catalog-file.js";
import { isPO } from "./catalog-file.js";
import type { Entry } from "./entry.js";
import { isSameEntry, MISSING, shownText } from "./entry.js";
import { JSONFile } from "./json.js";
import { POFile } from "./po/po-file.js";
import { statePathOf } from "./state-file.js";

/** The unsaved changes to one key, and the entry that they started from. */
interface Change {
  before: Entry;
  source?: SourceString;
  /** Null: the key was removed. */
  after?: Entry | null;
}

/** One locale's translations and their states, in either format. A file that is absent is empty. */
export class EditableCatalog {
  readonly path: string;
  readonly #makeKey: KeyMaker;
  readonly #changes = new Map<string, Change>();
  #overruled: string[] = [];
  #stamp: string;
  #file: CatalogFile;

  constructor(path: string, makeKey: KeyMaker = sourceKey) {
    this.path = path;
    this.#makeKey = makeKey;
    this.#stamp = stampOf(path);
    this.#file = this.#read();
  }

  /** Saves several catalogs, so that a fault in one, or a full disk, changes none. */
  static saveAll(catalogs: readonly EditableCatalog[]): string[][] {
    for (const catalog of catalogs) catalog.refresh();
    const writes = catalogs.flatMap((catalog) => about(catalog.path, () => catalog.#file.writes()));
    for (const [path] of writes) about(path, () => mkdirSync(dirname(path), { recursive: true }));
    replaceFiles(writes);
    return catalogs.map((catalog) => catalog.#markSaved());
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

  /** Adds the key if it is new. If its source string has changed, its text becomes outdated. */
  describe(key: string, source: SourceString): void {
    const known = this.sourceOf(key);
    const { state, text } = this.entry(key);
    this.#changeOf(key).source = source;
    this.#file.describe(key, source);
    const shows = state === "translated" || state === "draft";
    if (shows && known !== undefined && known !== source.string && !this.#isMadeFrom(key, source))
      this.put(key, { state: "outdated", text, previousSource: known });
  }

  /** The keys that are not in use, nor share their entry with one that is. */
  unusedKeys(isUsed: (key: string) => boolean): string[] {
    return this.keys().filter((key) => !isUsed(key) && !isUsed(this.#file.twinOf(key) ?? key));
  }

  /** Stores a person's translation. With "", the entry is missing again. */
  set(key: string, text: string): void {
    this.put(key, text ? { state: "translated", text } : MISSING);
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

  put(key: string, entry: Entry): void {
    this.#changeOf(key).after = entry;
    this.#file.put(key, entry);
  }

  /** Gives `key` the translator's comments, flags and plural forms of another entry. Put its text next. */
  copyRemarks(from: string, key: string): void {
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
    const stamp = stampOf(this.path);
    if (stamp === this.#stamp) return false;
    this.#file = this.#read();
    this.#stamp = stamp;
    const changes = [...this.#changes];
    this.#changes.clear();
    for (const [key, change] of changes) this.#redo(key, change);
    return true;
  }

  /** Returns the keys whose changes gave way to another writer's. It may be called repeatedly. */
  save(): string[] {
    return EditableCatalog.saveAll([this])[0];
  }

  #redo(key: string, { before, source, after }: Change): void {
    const theirs = this.entry(key);
    if (source) this.describe(key, source);
    if (after === undefined) return;
    if (!isSameEntry(theirs, before) && !outranks(after, theirs)) {
      if (!isSameEntry(theirs, after ?? MISSING)) this.#overruled.push(key);
    } else if (after) this.put(key, after);
    else this.remove(key);
  }

  #isMadeFrom(key: string, { string, meta }: SourceString): boolean {
    return this.#makeKey(string, meta.context) === key;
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
    this.#stamp = stampOf(this.path);
    return overruled;
  }

  #read(): CatalogFile {
    const { path } = this;
    return about(path, () => (isPO(path) ? new POFile(path, this.#makeKey) : new JSONFile(path)));
  }
}

/** A person's text never gives way to a machine's. */
function outranks(ours: Entry | null, theirs: Entry): boolean {
  return ours?.state === "translated" && theirs.state === "draft";
}

/** The files that a catalog is read from. Its state file may be absent. */
export function filesOf(path: string): string[] {
  return isPO(path) ? [path] : [path, statePathOf(path)];
}

/** Changes whenever the catalog or its states do. */
export function stampOf(path: string): string {
  return filesOf(path)
    .map((file) => about(file, () => statSync(file, { throwIfNoEntry: false })))
    .map((stats) => stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`)
    .join();
}
