// A unit's id is all that every tool is sure to give back, so it says all that an import must know:
// `u5d41402abc4b2a76.plural_2_few.draft_7d793037a076018`. It starts with a letter, which keeps a
// spreadsheet from reading it as a number, and is an NMTOKEN, as XLIFF 2 demands.

import type { State } from "../catalogs/entry.js";
import type { Condition } from "../codes/model.js";

/** What the catalog had when the unit was written. */
export interface Snapshot {
  state: Exclude<State, "missing">;
  /** A digest of the entry's text. */
  entry: string;
  /** A digest of the target that the unit went out with. */
  target: string;
}

/** Names a string of the site by three digests. */
export interface StringId {
  key: string;
  /** Under a `tx-key`, the string may change while the key stays. */
  string: string;
  /** This is empty if the string has no context. */
  context: string;
}

export interface UnitId extends StringId {
  /** The plural or select form that it is. */
  when: Condition[];
  /** The attribute that it is, such as "1.title". Without one, it is the sentence. */
  attribute?: string;
  snapshot?: Snapshot;
}

const HEAD = /^u([\da-f]{12})([\da-f]{4})([\da-f]{4})?$/;
const CONDITION = /^(plural|selectordinal|select)(\d*)_(v?\d+)_([^_]+)$/;
const ATTRIBUTE = /^attribute_(\d+)_([^_]+)$/;
const SNAPSHOT = /^(outdated|draft|translated)_([\da-f]{6})([\da-f]{9})$/;

export function writeUnitId({ key, string, context, when, attribute, snapshot }: UnitId): string {
  const parts = [`u${key}${string}${context}`];
  for (const { kind, offset, id, selector } of when) {
    parts.push(`${kind}${offset || ""}_${id}_${encode(selector)}`);
  }
  if (attribute) {
    const dot = attribute.indexOf(".");
    parts.push(`attribute_${attribute.slice(0, dot)}_${encode(attribute.slice(dot + 1))}`);
  }
  if (snapshot) parts.push(`${snapshot.state}_${snapshot.entry}${snapshot.target}`);
  return parts.join(".");
}

export function readUnitId(text: string): UnitId | undefined {
  const [head, ...parts] = text.trim().split(".");
  const [, key, string, context = ""] = HEAD.exec(head.toLowerCase()) ?? [];
  if (!key) return undefined;
  const id: UnitId = { key, string, context, when: [] };
  for (const part of parts) {
    const [condition, attribute, snapshot] = [CONDITION, ATTRIBUTE, SNAPSHOT].map((form) =>
      form.exec(part),
    );
    if (condition) id.when.push(readCondition(condition));
    else if (attribute) id.attribute = `${attribute[1]}.${decode(attribute[2])}`;
    else if (snapshot)
      id.snapshot = {
        state: snapshot[1] as Snapshot["state"],
        entry: snapshot[2],
        target: snapshot[3],
      };
    else return undefined;
  }
  return id;
}

function readCondition([, kind, offset, id, selector]: string[]): Condition {
  const condition = { id, kind: kind as Condition["kind"], selector: decode(selector) };
  return offset ? { ...condition, offset: Number(offset) } : condition;
}

function encode(name: string): string {
  return name.replace(/[^a-z\d-]/gi, (sign) => `:${sign.charCodeAt(0).toString(16)}:`);
}

function decode(name: string): string {
  return name.replace(/:([\da-f]{1,4}):/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}
