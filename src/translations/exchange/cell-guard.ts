// Quotes do not keep a spreadsheet from running a cell as a formula, nor from saving "007" as 7 and
// "3/4" as a date. An apostrophe in front does.

const FORMULA = /\s*[=+\-@＝＋－＠]|[\t\r\n]/;
const VALUE = /(?:true|false|[\p{Sc}(.]*\d[\d .,:/%()e+\-\p{Sc}]*(?:[ap]m)?)$/u;

/** Apostrophes of the text's own get one more, so that the guard can be taken off again. */
const NEEDS_GUARD = RegExp(`^'*(?:${FORMULA.source}|${VALUE.source})`, "iu");

export function guard(cell: string): string {
  return NEEDS_GUARD.test(cell) ? `'${cell}` : cell;
}

/** Some spreadsheets keep the guard when they save, and some drop it. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}
