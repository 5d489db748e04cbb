/** Keeps the last used values up to a total size. A library would add a tenth to a worker. */
export class LruCache<T> {
  /** The least recently used entry comes first. */
  readonly #entries = new Map<string, { value: T; size: number }>();
  #room: number;
  readonly #maxSize: number;

  constructor(maxSize: number) {
    this.#maxSize = maxSize;
    this.#room = maxSize;
  }

  get(key: string): T | undefined {
    const entry = this.#entries.get(key);
    if (!entry) return undefined;
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: T, size: number): void {
    this.#remove(key);
    if (size > this.#maxSize) return;
    for (const oldest of this.#entries.keys()) {
      if (size <= this.#room) break;
      this.#remove(oldest);
    }
    this.#entries.set(key, { value, size });
    this.#room -= size;
  }

  #remove(key: string): void {
    this.#room += this.#entries.get(key)?.size ?? 0;
    this.#entries.delete(key);
  }
}
