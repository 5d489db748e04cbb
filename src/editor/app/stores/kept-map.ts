/**
 * A map that outlasts the tab. Each value is an item of its own in `localStorage`, so two tabs
 * never write over each other's other values.
 */
export class KeptMap<Value> {
  /** This grows with each change, whether it was made here or in another tab. */
  revision = 0;
  /** This grows only with the changes of other tabs. */
  readings = 0;
  readonly #prefix: string;
  readonly #values = new Map<string, Value>();

  /** With `followsOtherTabs`, the map takes in what other tabs change while this one is open. */
  constructor(name: string, { followsOtherTabs = false } = {}) {
    this.#prefix = `txdom ${name} `;
    attempt(() => Object.keys(localStorage).forEach((item) => this.#read(item)));
    addEventListener("storage", ({ key: item }) => {
      // The site's own scripts share this storage, and may clear it.
      if (item === null) for (const [key, value] of this.#values) this.set(key, value);
      else if (followsOtherTabs) this.#read(item);
    });
  }

  get(key: string): Value | undefined {
    return this.#values.get(key);
  }

  values(): Value[] {
    return [...this.#values.values()];
  }

  /** Tells whether the browser stored the value. If it did not, the value lasts as long as the tab. */
  set(key: string, value: Value): boolean {
    this.#values.set(key, value);
    this.revision++;
    return attempt(() => localStorage.setItem(this.#prefix + key, JSON.stringify(value)));
  }

  delete(key: string): void {
    if (!this.#values.delete(key)) return;
    this.revision++;
    attempt(() => localStorage.removeItem(this.#prefix + key));
  }

  #read(item: string): void {
    if (!item.startsWith(this.#prefix)) return;
    const key = item.slice(this.#prefix.length);
    const text = localStorage.getItem(item);
    this.revision++;
    this.readings++;
    if (text === null) this.#values.delete(key);
    else attempt(() => this.#values.set(key, JSON.parse(text) as Value));
  }
}

/** The storage may be full, switched off, or hold a damaged item. */
function attempt(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}
