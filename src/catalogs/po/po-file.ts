import { parse } from "node:path";
import { about } from "../../files/input-error.js";
import { languageTag } from "../../locale/tag.js";
import type { CatalogFile, KeyMaker, SourceString, Write } from "../catalog-file.js";
import type { Entry } from "../entry.js";
import { MISSING } from "../entry.js";
import type { Slot } from "./document.js";
import { PODocument } from "./document.js";
import type { Message } from "./message.js";
import { EMPTY_MESSAGE, identityOf } from "./message.js";
import { Plurals } from "./plurals.js";
import { entryOf, withEntry } from "./states.js";

/** Starts the msgctxt of an entry whose key does not follow from its msgid. */
const OWN_KEY = "tx-key:";

/** A PO file by key. A plural entry answers to two keys, and two entries may share one. */
export class POFile implements CatalogFile {
  readonly #path: string;
  readonly #makeKey: KeyMaker;
  readonly #locale: string;
  readonly #document: PODocument;
  /** The first of a key's entries is the one that counts. */
  readonly #live = new Map<string, Slot[]>();
  readonly #obsolete = new Map<string, Slot>();
  /** The places of each key of a plural entry. */
  readonly #places = new Map<string, readonly string[]>();
  #plurals: Plurals | undefined;
  #markSaved: (() => void) | undefined;

  constructor(path: string, makeKey: KeyMaker) {
    this.#path = path;
    this.#makeKey = makeKey;
    this.#locale = languageTag(parse(path).name);
    this.#document = new PODocument(path, this.#locale);
    for (const slot of this.#document.slots) {
      if (!slot.message.msgid) continue;
      for (const key of this.#keysOf(slot.message)) {
        if (slot.status === "obsolete") this.#obsolete.set(key, slot);
        else this.#live.set(key, [...(this.#live.get(key) ?? []), slot].sort(byWeight));
      }
      // A faulty rule is told now, and not halfway through a command.
      if (slot.message.msgid_plural !== undefined) this.#getPlurals();
    }
  }

  keys(): string[] {
    return [...this.#live.keys()];
  }

  has(key: string): boolean {
    return this.#live.has(key);
  }

  get(key: string): Entry {
    const message = this.#messageOf(key);
    return message ? entryOf(message, this.#getPlurals) : MISSING;
  }

  put(key: string, entry: Entry): void {
    const [slot] = this.#open(key);
    slot.message = withEntry(slot.message, entry, this.#getPlurals);
  }

  sourceOf(key: string): string | undefined {
    const message = this.#messageOf(key);
    if (!message) return undefined;
    const { msgid, msgid_plural = msgid } = message;
    const source =
      msgid_plural !== msgid && this.#keysOf(message)[1] === key ? msgid_plural : msgid;
    return source === key ? undefined : source;
  }

  twinOf(key: string): string | undefined {
    const message = this.#messageOf(key);
    if (message?.msgid_plural === undefined) return undefined;
    return this.#keysOf(message).find(
      (other) => other !== key && this.#messageOf(other) === message,
    );
  }

  describe(key: string, { string, meta }: SourceString): void {
    const { context, occurrences } = meta;
    const isDerived = this.#makeKey(string, context) === key && !context?.startsWith(OWN_KEY);
    const named = { ...EMPTY_MESSAGE, msgctxt: isDerived ? context : OWN_KEY + key, msgid: string };
    const slots = this.#open(key);
    const slot = slots.find(({ message }) => identityOf(message) === identityOf(named)) ?? slots[0];
    const { message } = slot;
    const isPlural = message.msgid_plural !== undefined;
    const keepsName = isPlural && isDerived;
    const notes = notesOf(meta, isDerived);
    if (isPlural && occurrences) this.#places.set(key, occurrences);
    const places = isPlural
      ? this.#keysOf(message).flatMap((each) => this.#places.get(each) ?? [])
      : occurrences;
    slot.message = {
      ...message,
      notes: notes.length ? notes : message.notes,
      references: occurrences && places ? places.map(onOneLine) : message.references,
      msgctxt: keepsName ? message.msgctxt : named.msgctxt,
      msgid: keepsName ? message.msgid : string,
    };
  }

  copyRemarks(from: string, key: string): void {
    const old = this.#messageOf(from);
    const [slot] = this.#open(key);
    const { message } = slot;
    if (!old || old === message) return;
    const becomesPlural = old.msgid_plural !== undefined && message.msgid_plural === undefined;
    slot.message = {
      ...message,
      comments: message.comments.length ? message.comments : old.comments,
      flags: message.flags.length ? message.flags : old.flags,
      ...(becomesPlural && { msgid_plural: message.msgid, msgstr: old.msgstr.map(() => "") }),
    };
  }

  remove(key: string): void {
    const slots = this.#live.get(key) ?? [];
    this.#live.delete(key);
    for (const slot of slots) {
      const isShared = this.#keysOf(slot.message).some(
        (other) => this.#live.get(other)?.[0] === slot,
      );
      if (!isShared) slot.status = "removed";
    }
  }

  writes(): Write[] {
    const formatted = this.#document.format();
    this.#markSaved = formatted?.markSaved;
    return formatted ? [[this.#path, formatted.content]] : [];
  }

  markSaved(): void {
    this.#markSaved?.();
  }

  readonly #getPlurals = (): Plurals => {
    this.#plurals ??= about(this.#path, () => new Plurals(this.#document.header, this.#locale));
    return this.#plurals;
  };

  #messageOf(key: string): Message | undefined {
    return this.#live.get(key)?.[0].message;
  }

  #keysOf({ msgctxt, msgid, msgid_plural }: Message): string[] {
    if (msgctxt?.startsWith(OWN_KEY)) return [msgctxt.slice(OWN_KEY.length)];
    const sources = !msgid_plural || msgid_plural === msgid ? [msgid] : [msgid, msgid_plural];
    return sources.map((source) => this.#makeKey(source, msgctxt));
  }

  #open(key: string): Slot[] {
    const known = this.#live.get(key);
    if (known) return known;
    // Until its source is known, the key stands in for it.
    const msgctxt = this.#makeKey(key) === key ? undefined : OWN_KEY + key;
    const slot =
      this.#obsolete.get(key) ?? this.#document.add({ ...EMPTY_MESSAGE, msgctxt, msgid: key });
    slot.status = "live";
    this.#obsolete.delete(key);
    this.#live.set(key, [slot]);
    return [slot];
  }
}

/** Of entries that share a key, one that shows comes first, and then one with a context. */
function byWeight(one: Slot, other: Slot): number {
  const weigh = ({ message: { msgstr, flags, msgctxt } }: Slot): number =>
    (msgstr[0] ? (flags.includes("fuzzy") ? 2 : 4) : 0) + (msgctxt ? 1 : 0);
  return weigh(other) - weigh(one);
}

function notesOf(meta: SourceString["meta"], isDerived: boolean): string[] {
  const notes = [
    meta.developer_comment,
    !isDerived && meta.context && `Context: ${meta.context}`,
    meta.character_limit && `At most ${meta.character_limit} characters`,
  ];
  return notes.flatMap((note) => (note ? note.split(/\r\n?|\n/) : [])).map((line) => line.trim());
}

function onOneLine(place: string): string {
  return place.replace(/[\r\n]/g, " ");
}
