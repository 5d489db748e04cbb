import { isBlank, wordsOf } from "../codes/model.js";
import type { ReturnedUnit } from "./unit.js";
import type { UnitId } from "./unit-id.js";
import { digestOf, hasDigest, readUnitId } from "./unit-id.js";

/** A returned unit with its id read. */
export interface Part extends Omit<ReturnedUnit, "id">, UnitId {
  /** Its text is not the one that it went out with. */
  isEdited: boolean;
}

/** The units of one string in one file. */
export type Delivery = Part[];

/** A unit that is left out, and why. */
export interface Rejection {
  line: number;
  message: string;
}

/** Somebody has written it, or has accepted it as it stands. */
export function isGiven({ isEdited, isConfirmed, target }: Part): boolean {
  return !isBlank(target) && (isEdited || isConfirmed);
}

/** Gathers each string's units, in whatever order they come. */
export function gather(units: ReturnedUnit[], reject: (rejection: Rejection) => void): Delivery[] {
  const byString = new Map<string, Map<string, Part>>();
  for (const unit of units) {
    const id = readUnitId(unit.id);
    if (!id) {
      const message = `"${unit.id}" is not an id that txdom export wrote`;
      if (!isBlank(unit.target)) reject({ line: unit.line, message });
      continue;
    }
    const part = toPart(unit, id);
    const parts = byString.get(id.key + id.string) ?? new Map<string, Part>();
    byString.set(id.key + id.string, parts);
    const role = JSON.stringify([id.when, id.attribute]);
    const twin = parts.get(role);
    if (!twin || !isGiven(twin)) parts.set(role, part);
    else if (isGiven(part) && digestOf(twin.target) !== digestOf(part.target)) {
      const message = `line ${twin.line} has another translation of this unit, which comes first`;
      reject({ line: unit.line, message });
    }
  }
  return [...byString.values()].map((parts) => [...parts.values()]);
}

function toPart(unit: ReturnedUnit, id: UnitId): Part {
  const isEdited = !isBlank(unit.target) && !(id.base && hasDigest(unit.target, id.base.target));
  return {
    ...unit,
    ...id,
    isEdited,
    fault: unit.fault ?? (isEdited ? faultIn(unit, id) : undefined),
  };
}

function faultIn({ source, target }: ReturnedUnit, { when }: UnitId): string | undefined {
  const words = wordsOf(target);
  // A plural form may be its number alone.
  if (!words.trim() && !when.length) return "it has codes, but no words";
  if (!words.includes("\ufffd") || wordsOf(source).includes("\ufffd")) return undefined;
  return "it holds U+FFFD, the sign of a character that was lost in another encoding";
}
