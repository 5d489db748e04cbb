// People type over the source, or into a column of their own. An import cannot know what such text
// is meant to be, so it names the place, and an export keeps a copy of the file.

import { append } from "../../core/lists.js";
import type { Token } from "../codes/model.js";
import { isBlank, wordsOf } from "../codes/tokens.js";
import type { StringFinder } from "./string-finder.js";
import type { ReturnedUnit } from "./unit.js";
import { hasDigest, readUnitId } from "./unit-id.js";

/** The columns in which a unit has text that is neither its translation nor what export wrote. */
export function strayColumnsOf(unit: ReturnedUnit, finder: StringFinder): string[] {
  const columns = unit.addedColumns ?? [];
  return hasOtherSource(unit, finder) ? ["source", ...columns] : columns;
}

/** Gives one warning for each column with stray text in units that nobody has translated. */
export function describeStrayText(
  path: string,
  units: ReturnedUnit[],
  finder: StringFinder,
): string[] {
  const lines = new Map<string, number[]>();
  for (const unit of units.filter((each) => !each.foreign && isUntouched(each))) {
    for (const column of strayColumnsOf(unit, finder))
      if (!/^remarks?$/i.test(column)) lines.set(column, append(lines.get(column), unit.line));
  }
  return [...lines].map(([column, [first, ...more]]) => {
    const where = more.length ? `here and in ${more.length} more` : "here";
    const what =
      column === "source" ? "the source was changed" : `the column "${column}" was filled in`;
    const due = units[0].cells ? 'the column "translation"' : "the target";
    return `${path}:${first}: ${what} ${where}, but the translation was not; only ${due} is read, so move any translations there`;
  });
}

function isUntouched({ id, target }: ReturnedUnit): boolean {
  const snapshot = readUnitId(id)?.snapshot;
  return isBlank(target) || (!!snapshot && hasDigest(target, snapshot.target));
}

function hasOtherSource({ id, source }: ReturnedUnit, finder: StringFinder): boolean {
  if (isBlank(source)) return false;
  const unitId = readUnitId(id);
  if (!unitId) return true;
  const coded = finder.findUnchanged(unitId)?.code();
  const own = unitId.attribute
    ? coded?.attributes.find(({ id }) => id === unitId.attribute)
    : coded;
  const spell = (tokens: Token[]): string => wordsOf(tokens).normalize().replace(/\s/g, "");
  return !!own && spell(own.tokens) !== spell(source);
}
