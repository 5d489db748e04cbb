import { sleep } from "../../core/net/download.js";

/** A load that takes longer is given up: it hangs, or its host ended it along with its request. */
const TIMEOUT_MS = 12_000;
/** While there is no value at all, a failed load is tried again this soon. */
const RETRY_MS = 5000;
const POLL_MS = 5;

/** Holds the last good value and reloads it on demand, like RFC 5861's stale-while-revalidate. */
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

  /** Starts a load if one is due, and returns its promise. */
  refreshIfDue(load: (known: T | undefined) => Promise<T>): Promise<void> | undefined {
    if (Date.now() < this.#dueAt) return undefined;
    this.#dueAt = Date.now() + TIMEOUT_MS;
    return this.#refresh(load);
  }

  /** This polls, because in a worker one request may not await another request's promise. */
  async waitForFirst(): Promise<void> {
    const end = this.#dueAt;
    while (this.isPending && Date.now() < end) await sleep(POLL_MS);
    if (!this.isPending) return;
    this.#hasEnded = true;
    this.#onError(new Error(`there was no answer within ${TIMEOUT_MS / 1000} seconds`));
  }

  async #refresh(load: (known: T | undefined) => Promise<T>): Promise<void> {
    const attempt = ++this.#attempts;
    try {
      const value = await load(this.value);
      // A late answer is kept only if no later attempt has begun, or there is no value yet.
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
