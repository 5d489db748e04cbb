import { readNotation } from "../codes/notation.js";
import { InputError } from "../files/input-error.js";
import { unguard } from "./cell-guard.js";
import { parseSheet } from "./csv-rows.js";
import type { ReturnedUnit } from "./unit.js";

/** What a person may type as the state, to accept a text as it stands. */
const FINISHED = /^(translated|reviewed|final|ok|okay|done|yes|approved|accepted)$/i;

const NEEDED = ["id", "translation"];

const SPARE_CELLS =
  "the row has more cells than the header; a cell with the separator in it needs quotes";

/** What spreadsheets save in place of what was typed. */
const DAMAGE: [sign: RegExp, message: string][] = [
  [
    /^(#(NAME\?|N\/A|(VALUE|REF|ERROR|DIV\/0)!)|Err:\d{3})$/,
    "the spreadsheet took it for a formula; type it again, with ' in front",
  ],
  [
    /\?{3}|[a-z]\?[a-z](?![\w-]*=)/,
    'question marks stand for lost characters; save the sheet as "CSV UTF-8"',
  ],
];

export function readCsv(text: string, path: string): ReturnedUnit[] {
  const inLowerCase = (names: string[]): string[] => names.map((name) => name.toLowerCase());
  const sheet = parseSheet(text, path, (names) =>
    NEEDED.every((name) => inLowerCase(names).includes(name)),
  );
  if (!sheet) {
    throw new InputError(
      `${path}: this is neither XLIFF nor CSV with the columns "id" and "translation"`,
    );
  }
  const names = inLowerCase(sheet.names);
  const twice = NEEDED.find((name) => names.indexOf(name) !== names.lastIndexOf(name));
  if (twice) throw new InputError(`${path}: two columns are named "${twice}"; rename one`);

  // Sheets that were pasted together repeat the header.
  const rows = sheet.rows.filter(({ cells }) => cells[names.indexOf("id")]?.toLowerCase() !== "id");
  return rows.map(({ line, cells }) => {
    const cell = (name: string): string => unguard(cells[names.indexOf(name)] ?? "");
    const hasSpareCells = cells.slice(names.length).some((spare) => spare.trim());
    return {
      line,
      id: cell("id"),
      locale: cell("locale").trim() || undefined,
      source: readNotation(cell("source")),
      target: readNotation(cell("translation")),
      isConfirmed: FINISHED.test(cell("state").trim()),
      isMachineMade: false,
      fault: hasSpareCells ? SPARE_CELLS : damageTo(cell("translation"), cell("source")),
    };
  });
}

function damageTo(translation: string, source: string): string | undefined {
  return DAMAGE.find(([sign]) => sign.test(translation) && !sign.test(source))?.[1];
}
