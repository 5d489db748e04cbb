import { isRecord } from "../../core/expect.js";
import { InputError } from "../../core/input-error.js";
import { decodeCatalog } from "../../files/decode.js";
import { withDismissal, writeDismissal } from "./dismissal.js";
import { type Entry, MISSING, withSuccessor } from "./entry.js";
import { fingerprint } from "./fingerprint.js";
import { formatLike, parseCatalogJSON } from "./json-syntax.js";

export const STATES_SUFFIX = ".states.json";

const VERSION = 1;
const MAX_SUPERSEDED = 4;

/** What a JSON catalog cannot say of a key. */
export interface Note {
  /** The source string, where the key does not spell it. */
  source?: string;
  /**
   * The fingerprint of the translation under a `tx-key`. It makes git stop where one branch changes
   * the source and another the translation, which would otherwise merge as if they belonged together.
   */
  translated?: string;
  /** The fingerprint of a machine's text. */
  draft?: string;
  outdated?: string;
  previousSource?: string;
  /** The fingerprints of the last unreviewed texts that it had, in case git brings one back. */
  superseded?: string;
  dismissed?: string;
  successor?: string;
}

/**
 * A note that counts once the catalog has `text` for its key (null: lacks the key). Two files cannot
 * be replaced in one step, so the state file first says what goes with either version of the catalog.
 */
export interface PendingNote extends Note {
  text: string | null;
}

export type StateNotes = Map<string, Note>;

export function statePathOf(catalogPath: string): string {
  return catalogPath.replace(/\.json$/i, STATES_SUFFIX);
}

export function entryFrom(text: string, note: Note = {}): Entry {
  return withSuccessor(readState(text, note), note.successor);
}

function readState(text: string, note: Note): Entry {
  const { draft, outdated, previousSource, dismissed } = note;
  if (!text) return outdated ? { state: "outdated", text: outdated, previousSource } : MISSING;
  if (isRestored(text, note)) return { state: "outdated", text, previousSource };
  if (!draft || draft !== fingerprint(text))
    return withDismissal({ state: "translated", text }, dismissed);
  return withDismissal({ state: "draft", text, previousSource, previousText: outdated }, dismissed);
}

/** The catalog has a text that its states know as unreviewed, as after a checkout of the catalog alone. */
export function isRestored(text: string, { draft, outdated, superseded }: Note = {}): boolean {
  if (!text || (text !== outdated && !superseded)) return false;
  const print = fingerprint(text);
  return print !== draft && (text === outdated || !!superseded?.includes(print));
}

/** What is to be remembered of `old` once `entry` has taken its place. */
export function supersededBy({ text, previousText }: Entry, old: Note = {}): string | undefined {
  // Without a `source`, an outdated text has stood in the catalog only under another key.
  const outdated = old.source && old.outdated !== previousText && old.outdated;
  const prints = [old.superseded?.split(" "), old.draft, outdated && fingerprint(outdated)];
  const known = prints.flat().filter((print) => print && print !== fingerprint(text));
  return [...new Set(known)].slice(-MAX_SUPERSEDED).join(" ") || undefined;
}

export function noteFrom(entry: Entry): Note {
  return { ...writeState(entry), successor: entry.successor };
}

function writeState(entry: Entry): Note {
  const { state, text, previousSource, previousText } = entry;
  const dismissed = writeDismissal(entry);
  if (state === "outdated") return { outdated: text, previousSource };
  if (state !== "draft") return { dismissed };
  return { draft: fingerprint(text), outdated: previousText, previousSource, dismissed };
}

/** The notes that go with the catalog's texts, and the file's own text. */
export function readStateFile(
  path: string,
  bytes: Buffer,
  textOf: (key: string) => string | null,
): { notes: StateNotes; text: string } {
  const text = decodeCatalog(bytes, path);
  const { version = VERSION, entries = {}, pending = {} } = parseCatalogJSON(text, path);
  if (typeof version !== "number") throw new InputError(`${path}: its version must be a number`);
  if (version !== VERSION)
    throw new InputError(`${path}: this state file needs a newer version of txdom`);
  const notes: StateNotes = new Map(listNotes(entries, path));
  for (const [key, { text: expected, ...note }] of listNotes(pending, path)) {
    if (textOf(key) === expected) notes.set(key, note);
  }
  return { notes, text };
}

function listNotes(section: unknown, path: string): [string, Partial<PendingNote>][] {
  if (!isRecord(section)) throw new InputError(`${path}: the states must be an object, by key`);
  return Object.entries(section).map(([key, note]) => {
    const isValid =
      isRecord(note) &&
      Object.entries(note).every(
        ([name, value]) => typeof value === "string" || (name === "text" && value === null),
      );
    if (!isValid) throw new InputError(`${path}: the state of "${key}" must be an object of texts`);
    return [key, note];
  });
}

/**
 * Every key of the catalog has a line, even with nothing to note. In a list of the drafts alone, two
 * branches' new drafts would be neighbours, and conflict.
 */
export function formatStateFile(
  model: string,
  notes: Iterable<[string, Note]>,
  pending?: Map<string, PendingNote>,
): string {
  return formatLike(model, {
    version: VERSION,
    entries: Object.fromEntries(notes),
    pending: pending?.size ? Object.fromEntries(pending) : undefined,
  });
}
