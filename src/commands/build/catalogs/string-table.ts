import { textOfEntry } from "../../../core/keys/lookup.js";
import { idOf, type TextId } from "../cache/text-id.js";

// One block of memory: the number of slots, the slots of an open hash table, and the texts in UTF-16.
// A slot holds a key's id and where its text stands, and is free if that ends at 0.
const enum Slot {
  Low,
  High,
  Start,
  End,
  Size,
}
const SLOTS_PER_TEXT = 1.5;
const WORD = Int32Array.BYTES_PER_ELEMENT;

/** A translation that is not a string is stored as JSON after this mark, so that it is still refused. */
const AS_JSON = "\0";
/** A draft has this mark before it. */
const DRAFT = "\x01";

/** Catalogs mostly have the same keys in the same order, so each is hashed only for the first. */
export type KeyIds = { key: string; id: TextId }[];

/** A catalog's translations outside the heap: threads share it, and it is saved and loaded as it is. */
export class StringTable {
  readonly memory: SharedArrayBuffer;
  readonly #count: number;
  readonly #slots: Uint32Array;
  readonly #bytes: Buffer;

  constructor(memory: SharedArrayBuffer) {
    const [count] = new Uint32Array(memory, 0, 1);
    this.memory = memory;
    this.#count = count;
    this.#slots = new Uint32Array(memory, WORD, count * Slot.Size);
    this.#bytes = Buffer.from(memory);
  }

  static pack(
    entries: Record<string, unknown>,
    known: KeyIds = [],
    drafts?: Set<string>,
  ): StringTable {
    const keys = Object.keys(entries);
    const texts = keys.map(
      (key) => (drafts?.has(key) ? DRAFT : "") + spell(textOfEntry(entries[key])),
    );
    const count = Math.floor(texts.filter(Boolean).length * SLOTS_PER_TEXT) + 1;
    let end = WORD * (1 + count * Slot.Size);
    const memory = new SharedArrayBuffer(texts.reduce((sum, text) => sum + 2 * text.length, end));
    new Uint32Array(memory, 0, 1).set([count]);
    const table = new StringTable(memory);
    const slots = table.#slots;
    keys.forEach((key, at) => {
      if (known[at]?.key !== key) known[at] = { key, id: idOf(key) };
      if (!texts[at]) return;
      const { id } = known[at];
      const slot = table.#find(id);
      slots[slot + Slot.Low] = id.low;
      slots[slot + Slot.High] = id.high;
      slots[slot + Slot.Start] = end;
      end += table.#bytes.write(texts[at], end, "utf16le");
      slots[slot + Slot.End] = end;
    });
    return table;
  }

  get(id: TextId): unknown {
    const stored = this.#textAt(this.#find(id));
    const text = stored[0] === DRAFT ? stored.slice(1) : stored;
    return text[0] === AS_JSON ? JSON.parse(text.slice(1)) : text || undefined;
  }

  stateOf(id: TextId): "translated" | "draft" | "missing" {
    const slot = this.#find(id);
    if (!this.#slots[slot + Slot.End]) return "missing";
    const first = this.#bytes.readUInt16LE(this.#slots[slot + Slot.Start]);
    return first === DRAFT.charCodeAt(0) ? "draft" : "translated";
  }

  /** The low halves of the ids of the keys whose translation `other` lacks, adds or changes. */
  differences(other: StringTable): number[] {
    return [...this.#notIn(other), ...other.#notIn(this)];
  }

  #notIn(other: StringTable): number[] {
    const slots = this.#slots;
    const lows: number[] = [];
    for (let slot = 0; slot < slots.length; slot += Slot.Size) {
      if (!slots[slot + Slot.End]) continue;
      const id = { low: slots[slot + Slot.Low] | 0, high: slots[slot + Slot.High] };
      if (this.#textAt(slot) !== other.#textAt(other.#find(id))) lows.push(id.low);
    }
    return lows;
  }

  /** The slot that has `id`, or the free one where it would be. */
  #find({ low, high }: TextId): number {
    const slots = this.#slots;
    // With two unsigned integers, V8 spares itself a division of floating-point numbers.
    let slot = ((low >>> 0) % (this.#count >>> 0)) * Slot.Size;
    while (slots[slot + Slot.End]) {
      if (slots[slot + Slot.Low] === low >>> 0 && slots[slot + Slot.High] === high >>> 0) break;
      slot = (slot + Slot.Size) % slots.length;
    }
    return slot;
  }

  #textAt(slot: number): string {
    const slots = this.#slots;
    return this.#bytes.toString("utf16le", slots[slot + Slot.Start], slots[slot + Slot.End]);
  }
}

function spell(text: unknown): string {
  if (text == null) return "";
  return typeof text === "string" && text[0] !== AS_JSON && text[0] !== DRAFT
    ? text
    : AS_JSON + JSON.stringify(text);
}
