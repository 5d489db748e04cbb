import { isBlank, wordsOf } from "../codes/tokens.js";
import { hexOf } from "./inline-id.js";
import type { ReturnedUnit } from "./unit.js";
import { digestOf, hasDigest, readUnitId, type UnitId } from "./unit-id.js";

/** A returned unit with its id read. */
export interface IdentifiedUnit extends Omit<ReturnedUnit, "id">, UnitId {
  /** Its text is not the one that it went out with. */
  isEdited: boolean;
}

/** What a translation may hold only if its source does. */
const DAMAGE: [sign: RegExp, describe: (found: string) => string][] = [
  [/\ufffd/g, () => "it holds U+FFFD, the sign of a character that was lost in another encoding"],
  // No page shows these, and gettext refuses a whole catalog for one U+0004.
  [/[^\t\n\r -\uffff]/g, (found) => `it holds the control character U+${hexOf(found)}; delete it`],
  // Weblate stores a whole target as text if it does not parse, as after one typed "&".
  [
    /<(g|x|[be]x|[be]pt|ph|it|pc|[se]c|mrk)\s[^<>]*\b(id|mid|startRef)=[^<>]*>|<\/(g|pc|mrk)>/g,
    (found) =>
      `the code ${found} came back as text; insert the codes again in the tool, where a typed & or < may be the cause`,
  ],
];

/** A unit is given if somebody has written its text, or has accepted it as it stands. */
export function isGiven({ isEdited, isConfirmed, target }: IdentifiedUnit): boolean {
  return !isBlank(target) && (isEdited || isConfirmed);
}

/** Groups the units by their string, in whatever order they come. */
export function groupUnits(
  returned: ReturnedUnit[],
  refuse: (unit: ReturnedUnit, message: string) => void,
): IdentifiedUnit[][] {
  const byString = new Map<string, Map<string, IdentifiedUnit>>();
  for (const each of returned) {
    const id = readUnitId(each.id);
    if (!id) {
      if (!isBlank(each.target)) refuse(each, `"${each.id}" is not an id that txdom export wrote`);
      continue;
    }
    const unit = identify(each, id);
    const group = byString.get(id.key + id.string) ?? new Map<string, IdentifiedUnit>();
    byString.set(id.key + id.string, group);
    const role = JSON.stringify([id.when, id.attribute]);
    const first = group.get(role);
    if (!first || !isGiven(first)) group.set(role, unit);
    else if (isGiven(unit) && digestOf(first.target) !== digestOf(unit.target))
      refuse(each, `line ${first.line} has another translation of this unit, which comes first`);
  }
  return [...byString.values()].map((group) => [...group.values()]);
}

function identify(unit: ReturnedUnit, id: UnitId): IdentifiedUnit {
  const isAsExported = id.snapshot && hasDigest(unit.target, id.snapshot.target);
  const isEdited = !isBlank(unit.target) && !isAsExported;
  const fault = unit.fault ?? (isEdited ? faultIn(unit, id) : undefined);
  return { ...unit, ...id, isEdited, fault };
}

export function faultIn(
  { source, target }: Pick<ReturnedUnit, "source" | "target">,
  { when }: UnitId,
): string | undefined {
  const words = wordsOf(target);
  // A plural form may be its number alone.
  if (!words.trim() && !when.length) return "it has codes, but no words";
  const original = wordsOf(source);
  for (const [sign, describe] of DAMAGE) {
    const found = words.match(sign)?.find((each) => !original.includes(each));
    if (found) return describe(found);
  }
  return undefined;
}
