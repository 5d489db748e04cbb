import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Entry } from "../catalogs/entry.js";

/** After a save, the next waits this many times as long: a large catalog is written less often. */
const REST_FACTOR = 10;

export function needsDraft({ state }: Entry): boolean {
  return state === "missing" || state === "outdated";
}

/** Puts drafts into a catalog that a person may be editing, and saves them soon after. */
export class DraftStore {
  /** The drafts of this run that are in the catalog, by key. */
  readonly drafts = new Map<string, string>();
  readonly #catalog: EditableCatalog;
  readonly #failed = new AbortController();
  #timer: NodeJS.Timeout | undefined;
  #restsUntil = 0;

  constructor(catalog: EditableCatalog) {
    this.#catalog = catalog;
  }

  /** Is aborted when a save fails, as no more should be paid for then. */
  get signal(): AbortSignal {
    return this.#failed.signal;
  }

  add(key: string, translation: string): void {
    const entry = this.#catalog.entry(key);
    const isOwn = entry.state === "draft" && entry.text === this.drafts.get(key);
    // Each save also reads what others have written since the run began.
    if (!needsDraft(entry) && !isOwn) return;
    this.#catalog.setDraft(key, translation);
    this.drafts.set(key, translation);
    const rest = Math.max(0, this.#restsUntil - performance.now());
    this.#timer ??= setTimeout(() => this.#saveMeanwhile(), rest);
  }

  save(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const start = performance.now();
    for (const key of this.#catalog.save()) this.drafts.delete(key);
    this.#restsUntil = performance.now() + (performance.now() - start) * REST_FACTOR;
  }

  #saveMeanwhile(): void {
    try {
      this.save();
    } catch (error) {
      this.#failed.abort(error);
    }
  }
}
