import { InputError } from "../../core/input-error.js";
import { readNotation } from "../codes/notation.js";
import { unguard } from "./cell-guard.js";
import { parseSheet } from "./csv-rows.js";
import type { ReturnedUnit } from "./unit.js";
import { COLUMNS } from "./write-csv.js";

/** What a person may type as the state, to accept a text as it stands. */
const FINISHED = /^(translated|reviewed|final|ok|okay|done|yes|approved|accepted)$/i;

const NEEDED = ["id", "translation"];

export const SPARE_CELLS =
  "the row has more cells than the header; a cell with the separator in it needs quotes";

/** What export, or a review copy, writes as the state. */
const UNFINISHED = /^(missing|outdated|draft|faulty|unread|)$/i;

/** Excel writes an error in its own language: `#NAME?`, `#¿NOMBRE?`, `#ИМЯ?`, `#WERT!`, `#N/D`. */
const FORMULA_ERROR = /^(#[¿¡]?\p{Lu}[\p{Lu}\d/._ ]*[?!]|#\p{Lu}\/\p{Lu}|#NV|Err:\d{3})$/u;

/** A spreadsheet saves a question mark for each character that its code page lacks. */
const LOST_CHARACTERS = /\?{3}|[a-z]\?[a-z](?![\w-]*=)/;

/** Gives nothing for a sheet without ids. `isUnicode` says that its encoding can hold any character. */
export function readCsv(
  text: string,
  path: string,
  isUnicode: boolean,
): ReturnedUnit[] | undefined {
  const inLowerCase = (names: string[]): string[] => names.map((name) => name.toLowerCase());
  const sheet = parseSheet(text, path, (names) =>
    NEEDED.every((name) => inLowerCase(names).includes(name)),
  );
  if (!sheet) return undefined;
  const names = inLowerCase(sheet.names);
  const twice = NEEDED.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new InputError(`${path}: two columns are named "${twice}"; rename one`);

  // Sheets that were pasted together repeat the header.
  const rows = sheet.rows.filter(({ cells }) => cells[names.indexOf("id")]?.toLowerCase() !== "id");
  const isIntact =
    isUnicode &&
    rows.some(({ cells }) => /\P{ASCII}/u.test(cells[names.indexOf("translation")] ?? ""));
  return rows.map(({ line, cells }) => {
    const cell = (name: string): string => unguard(cells[names.indexOf(name)] ?? "");
    const isAdded = (name: string, at: number): boolean => {
      const text = cells[at]?.trim() ?? "";
      if (name === "state") return !FINISHED.test(text) && !UNFINISHED.test(text);
      return !!text && (!Object.hasOwn(COLUMNS, name) || names.indexOf(name) !== at);
    };
    const hasSpareCells = cells.slice(names.length).some((spare) => spare.trim());
    return {
      line,
      id: cell("id"),
      locale: cell("locale").trim() || undefined,
      source: readNotation(cell("source")),
      target: readNotation(cell("translation")),
      isConfirmed: FINISHED.test(cell("state").trim()),
      isSuggestion: false,
      isUnread: /^unread$/i.test(cell("state").trim()),
      cells: new Map(names.map((name) => [name, cell(name)])),
      addedColumns: names.flatMap((name, at) =>
        isAdded(name, at) ? sheet.names[at] || `number ${at + 1}` : [],
      ),
      fault: hasSpareCells ? SPARE_CELLS : damageTo(cell("translation"), cell("source"), isIntact),
    };
  });
}

export function damageTo(
  translation: string,
  source: string,
  isIntact: boolean,
): string | undefined {
  const shows = (sign: RegExp): boolean => sign.test(translation) && !sign.test(source);
  if (shows(FORMULA_ERROR))
    return "the spreadsheet took it for a formula; type it again, with ' in front";
  if (shows(LOST_CHARACTERS) && !(isIntact && /\p{L}/u.test(translation)))
    return 'question marks stand for lost characters; save the sheet as "CSV UTF-8"';
  return undefined;
}
