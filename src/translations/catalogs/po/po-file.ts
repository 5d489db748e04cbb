import { parse } from "node:path";
import { about } from "../../../core/input-error.js";
import { languageTag } from "../../../core/locale/tag.js";
import type { CatalogFile, FileWrite, KeyMaker, SourceString } from "../catalog-file.js";
import { occurrencesOf } from "../catalog-file.js";
import { type Entry, MISSING } from "../entry.js";
import { arrangeKeys } from "../order.js";
import { type Formatted, PODocument, type Slot } from "./document.js";
import { EMPTY_MESSAGE, identityOf, type POMessage } from "./message.js";
import { Plurals } from "./plurals.js";
import { type LocationStyle, locationStyleOf, referencesFor } from "./references.js";
import { withMergedRemarks } from "./remarks.js";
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
  #live = new Map<string, Slot[]>();
  readonly #obsolete = new Map<string, Slot>();
  /** The places of each key of a plural entry. */
  readonly #places = new Map<string, readonly string[]>();
  /** The references of each plural entry as it was read, which both of its keys are compared with. */
  readonly #oldPlaces = new Map<Slot, readonly string[]>();
  /** The keys that have no place in the file yet. */
  readonly #added = new Set<string>();
  readonly #locationStyle: LocationStyle;
  #plurals: Plurals | undefined;
  #markSaved: (() => void) | undefined;

  constructor(path: string, bytes: Buffer, makeKey: KeyMaker) {
    this.#path = path;
    this.#makeKey = makeKey;
    this.#locale = languageTag(parse(path).name);
    this.#document = new PODocument(path, bytes, this.#locale);
    for (const slot of this.#document.slots) {
      if (!slot.message.msgid) continue;
      for (const key of this.#keysOf(slot.message)) {
        if (slot.status === "obsolete") this.#obsolete.set(key, slot);
        else this.#live.set(key, [...(this.#live.get(key) ?? []), slot].sort(byWeight));
      }
      // The plural rule is read now, so that a fault in it does not stop a command halfway.
      if (slot.message.msgid_plural !== undefined) this.#getPlurals();
    }
    this.#locationStyle = locationStyleOf([...this.#live.values()].map(([slot]) => slot.message));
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

  describe(key: string, source: SourceString): void {
    const { string, meta } = source;
    const { context } = meta;
    const occurrences = occurrencesOf(source);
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
    const oldPlaces = this.#oldPlaces.get(slot) ?? message.references;
    if (isPlural) this.#oldPlaces.set(slot, oldPlaces);
    slot.message = {
      ...message,
      notes: notes.length ? notes : message.notes,
      references:
        occurrences && places
          ? referencesFor(oldPlaces, places.map(onOneLine), this.#locationStyle)
          : message.references,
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

  merge(theirs: POFile, base: POFile | undefined, taken: ReadonlySet<string>): void {
    this.#document.mergeHeader(theirs.#document, base && base.#document);
    for (const key of taken) if (!theirs.has(key)) this.remove(key);
    for (const [key, [{ message: their }]] of theirs.#live) {
      const our = this.#messageOf(key);
      if (!our && !taken.has(key)) continue;
      const [winner, loser] = our && !taken.has(key) ? [our, their] : [their, our ?? their];
      const slots = this.#open(key);
      slots[0].message = withMergedRemarks(winner, loser, base && base.#messageOf(key));
      for (const twin of this.#keysOf(winner)) if (!this.has(twin)) this.#live.set(twin, slots);
    }
  }

  /** The parser has refused whatever could not be written back. */
  checkWritable(): void {}

  contents(siteOrder: readonly string[]): FileWrite[] {
    return [[this.#path, this.#format(siteOrder).content()]];
  }

  writes(siteOrder: readonly string[]): FileWrite[] {
    const { isChanged, content } = this.#format(siteOrder);
    return isChanged ? [[this.#path, content()]] : [];
  }

  markSaved(): void {
    this.#markSaved?.();
  }

  readonly #getPlurals = (): Plurals => {
    this.#plurals ??= about(this.#path, () => new Plurals(this.#document.header, this.#locale));
    return this.#plurals;
  };

  #format(siteOrder: readonly string[]): Formatted {
    if (this.#added.size) {
      const keys = arrangeKeys(this.keys(), this.#added, siteOrder);
      this.#live = new Map(keys.map((key) => [key, this.#open(key)]));
      this.#added.clear();
    }
    const live = [...this.#live.values()];
    // The order only places new entries, and takes long to work out in a large file.
    const hasNew = live.some((slots) => slots.some((slot) => this.#document.isNew(slot)));
    const formatted = this.#document.format(hasNew ? [...new Set(live.flat())] : []);
    this.#markSaved = formatted.markSaved;
    return formatted;
  }

  #messageOf(key: string): POMessage | undefined {
    return this.#live.get(key)?.[0].message;
  }

  #keysOf({ msgctxt, msgid, msgid_plural }: POMessage): string[] {
    if (msgctxt?.startsWith(OWN_KEY)) return [msgctxt.slice(OWN_KEY.length)];
    const sources = !msgid_plural || msgid_plural === msgid ? [msgid] : [msgid, msgid_plural];
    return sources.map((source) => this.#makeKey(source, msgctxt));
  }

  #open(key: string): Slot[] {
    const known = this.#live.get(key);
    if (known) return known;
    // The key serves as the msgid until the source string is known.
    const msgctxt = this.#makeKey(key) === key ? undefined : OWN_KEY + key;
    const message = { ...EMPTY_MESSAGE, msgctxt, msgid: key };
    const slot: Slot = this.#obsolete.get(key) ?? { message, status: "live" };
    this.#added.add(key);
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
