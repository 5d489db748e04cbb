import { isRecord } from "../arguments/expect.js";
import { InputError } from "../files/input-error.js";
import type { Entry } from "./entry.js";
import { fingerprint, MISSING } from "./entry.js";
import { formatLike, parseObject, readText } from "./json-syntax.js";

export const STATES_SUFFIX = ".states.json";

const VERSION = 1;

/** What a JSON catalog cannot say of a key. */
export interface Note {
  /** The source string, where the key does not spell it. */
  source?: string;
  /** The fingerprint of a machine's text. */
  draft?: string;
  outdated?: string;
  previousSource?: string;
}

/**
 * A note that counts once the catalog has `text` for its key (null: lacks the key). Two files cannot
 * be replaced in one step, so the state file first says what goes with either version of the catalog.
 */
export interface PendingNote extends Note {
  text: string | null;
}

export type Notes = Map<string, Note>;

export function statePathOf(catalogPath: string): string {
  return catalogPath.replace(/\.json$/i, STATES_SUFFIX);
}

export function entryFrom(text: string, { draft, outdated, previousSource }: Note = {}): Entry {
  if (!text) return outdated ? { state: "outdated", text: outdated, previousSource } : MISSING;
  if (!draft || draft !== fingerprint(text)) return { state: "translated", text };
  return { state: "draft", text, previousSource, previousText: outdated };
}

export function noteFrom({ state, text, previousSource, previousText }: Entry): Note {
  if (state === "outdated") return { outdated: text, previousSource };
  if (state !== "draft") return {};
  return { draft: fingerprint(text), outdated: previousText, previousSource };
}

/** The notes that go with the catalog's texts, and the file's own text. */
export function readStateFile(
  path: string,
  textOf: (key: string) => string | null,
): { notes: Notes; text: string } {
  const text = readText(path);
  const { version = VERSION, entries = {}, pending = {} } = parseObject(text, path);
  if (typeof version !== "number") throw new InputError(`${path}: its version must be a number`);
  if (version !== VERSION)
    throw new InputError(`${path}: this state file needs a newer version of txdom`);
  const notes: Notes = new Map(listNotes(entries, path));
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

export function formatStateFile(
  model: string,
  notes: Notes,
  pending?: Map<string, PendingNote>,
): string {
  const entries = [...notes].filter(([, note]) => Object.values(note).some(Boolean));
  if (!model && !entries.length && !pending?.size) return "";
  return formatLike(model, {
    version: VERSION,
    entries: Object.fromEntries(entries),
    pending: pending?.size ? Object.fromEntries(pending) : undefined,
  });
}
