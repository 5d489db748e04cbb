import { writeNotation } from "../codes/notation.js";
import type { StringFinder } from "./string-finder.js";
import type { ReturnedUnit } from "./unit.js";
import { readUnitId } from "./unit-id.js";

/** What somebody has written about a string, for the site's owner to read. */
export interface Remark {
  line: number;
  source: string;
  text: string;
}

/** Collects what was typed into a sheet's `comment` or `state`, or into an added column such as `remark`. */
export function remarksIn(units: ReturnedUnit[], finder: StringFinder): Remark[] {
  return units.flatMap(({ line, id, source, cells, addedColumns = [] }) => {
    const unitId = readUnitId(id);
    const own = unitId && finder.findUnchanged(unitId)?.meta.developer_comment;
    const comment = onOneLine(cells?.get("comment")).replace(onOneLine(own), "").trim();
    const added = addedColumns.map((name) => onOneLine(cells?.get(name.toLowerCase())));
    const text = [...new Set([...added, comment])].filter(Boolean).join("; ");
    return text ? { line, source: onOneLine(writeNotation(source)) || id, text } : [];
  });
}

/** A remark is printed, so it may hold no character that a terminal would obey. */
function onOneLine(text = ""): string {
  return text.replace(/[\s\p{Cc}]+/gu, " ").trim();
}
