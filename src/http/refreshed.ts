import { sleep } from "../net/download.js";

/** A load that takes longer is given up: it hangs, or its host ended it along with its request. */
const PATIENCE_MS = 12_000;
/** Without any value, the next try does not wait for the usual refresh. */
const RETRY_MS = 5000;
const POLL_MS = 5;

/** A value that is loaded again when it is old, and keeps its last good form. No timer runs. */
export class Refreshed<T> {
  value: T | undefined;
  readonly #lifetime: number;
  readonly #onError: (error: unknown) => void;
  #hasEnded = false;
  #dueAt = 0;
  #attempts = 0;

  /** `lifetime` is in milliseconds. */
  constructor(lifetime: number, onError: (error: unknown) => void) {
    this.#lifetime = lifetime;
    this.#onError = onError;
  }

  /** The first load has not ended, so it is worth waiting for. */
  get isPending(): boolean {
    return !this.#hasEnded && this.value === undefined;
  }

  /** Gives the load, if it starts one. */
  refreshIfDue(load: (known: T | undefined) => Promise<T>): Promise<void> | undefined {
    if (Date.now() < this.#dueAt) return undefined;
    this.#dueAt = Date.now() + PATIENCE_MS;
    return this.#refresh(load);
  }

  /** It polls, as in a worker one request may not await a promise that another request made. */
  async waitForFirst(): Promise<void> {
    const end = this.#dueAt;
    while (this.isPending && Date.now() < end) await sleep(POLL_MS);
    if (!this.isPending) return;
    this.#hasEnded = true;
    this.#onError(new Error(`there was no answer within ${PATIENCE_MS / 1000} seconds`));
  }

  async #refresh(load: (known: T | undefined) => Promise<T>): Promise<void> {
    const attempt = ++this.#attempts;
    try {
      const value = await load(this.value);
      // A late answer is better than none, but not than a later attempt's.
      if (attempt === this.#attempts || this.value === undefined) this.value = value;
    } catch (error) {
      this.#onError(error);
    } finally {
      this.#hasEnded = true;
      const limit = this.value === undefined ? RETRY_MS : Infinity;
      this.#dueAt = Date.now() + Math.min(this.#lifetime, limit);
    }
  }
}
