import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { type Entry, MISSING } from "../catalogs/entry.js";

/** After a save, the next waits this many times as long: a large catalog is written less often. */
const REST_FACTOR = 10;

export function needsDraft({ state }: Entry): boolean {
  return state === "missing" || state === "outdated";
}

/** Puts drafts into a catalog that a person may be editing, and saves them soon after. */
export class DraftStore {
  /** The drafts of this run that are in the catalog, by key. */
  readonly drafts = new Map<string, string>();
  /** The drafts of earlier runs that are to be drafted again. */
  readonly #replaceable = new Map<string, string>();
  readonly #catalog: EditableCatalog;
  readonly #failed = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #restsUntil = 0;

  constructor(catalog: EditableCatalog) {
    this.#catalog = catalog;
  }

  /** The signal aborts when a save fails, so that no more drafts are paid for. */
  get signal(): AbortSignal {
    return this.#failed.signal;
  }

  /** Lets `add` and `withdraw` change the draft that the key has now. */
  reopen(key: string): void {
    this.#replaceable.set(key, this.#catalog.entry(key).text);
  }

  add(key: string, translation: string): void {
    // A person may have translated the string since the run began, and that text stays.
    if (!needsDraft(this.#catalog.entry(key)) && !this.#isOwn(key)) return;
    this.#catalog.setDraft(key, translation);
    this.drafts.set(key, translation);
    this.#saveSoon();
  }

  /** Takes a draft out, and puts back the outdated text that it had replaced. */
  withdraw(key: string): void {
    if (!this.#isOwn(key)) return;
    const { previousText: text, previousSource } = this.#catalog.entry(key);
    this.#catalog.put(key, text ? { state: "outdated", text, previousSource } : MISSING);
    this.#saveSoon();
  }

  save(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const start = performance.now();
    for (const key of this.#catalog.save()) this.drafts.delete(key);
    this.#restsUntil = performance.now() + (performance.now() - start) * REST_FACTOR;
  }

  #isOwn(key: string): boolean {
    const { state, text } = this.#catalog.entry(key);
    return state === "draft" && text === (this.drafts.get(key) ?? this.#replaceable.get(key));
  }

  #saveSoon(): void {
    const rest = Math.max(0, this.#restsUntil - performance.now());
    this.#timer ??= setTimeout(() => this.#saveMeanwhile(), rest);
  }

  #saveMeanwhile(): void {
    try {
      this.save();
    } catch (error) {
      this.#failed.abort(error);
    }
  }
}
