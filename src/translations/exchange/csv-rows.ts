import { CsvError, parse } from "csv-parse/sync";
import { about, InputError } from "../../core/input-error.js";
import { decodeCatalog } from "../../files/decode.js";
import { readTextBytes } from "./file-text.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** People put a title or instructions above the header, and Excel may put a `sep=` line there. */
const MAX_LINES_ABOVE_HEADER = 50;

export interface Row {
  /** Where it starts in the file. */
  line: number;
  cells: string[];
}

export interface Sheet {
  /** The header's cells, trimmed. */
  names: string[];
  /** The rows below it, except the blank ones. */
  rows: Row[];
}

/** Tells by a row's trimmed cells whether it is the header. */
export type HeaderTest = (names: string[]) => boolean;

/** Reads a CSV file as spreadsheets save it. Gives nothing if no row passes `isHeader`. */
export function readSheet(path: string, isHeader: HeaderTest): Sheet | undefined {
  const text = about(path, () => decodeCatalog(readTextBytes(path), path));
  return parseSheet(text, path, isHeader);
}

export function parseSheet(text: string, path: string, isHeader: HeaderTest): Sheet | undefined {
  const normal = text.replace(/\r\n?/g, "\n");
  let offset = 0;
  for (const [above, line] of normal.split("\n", MAX_LINES_ABOVE_HEADER + 1).entries()) {
    offset += line.length + 1;
    for (const delimiter of DELIMITERS) {
      const names = line.split(delimiter).map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, "$1")
          .trim(),
      );
      if (!isHeader(names)) continue;
      const [header] = parseRows(line, delimiter, path, above + 1);
      const rows = parseRows(normal.slice(offset), delimiter, path, above + 2);
      return { names: header.cells.map((cell) => cell.trim()), rows };
    }
  }
  return undefined;
}

/** Without a header, only a sheet with two cells in every row can be told from any other text. */
export function parseTwoColumns(text: string, path: string): Row[] | undefined {
  // A text is likelier to hold a comma than any other delimiter, so that is tried last.
  for (const delimiter of DELIMITERS.toReversed()) {
    try {
      const rows = parseRows(text.replace(/\r\n?/g, "\n"), delimiter, path, 1);
      if (rows.length && rows.every(({ cells }) => cells.length === 2)) return rows;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

function parseRows(text: string, delimiter: string, path: string, firstLine: number): Row[] {
  const rows: Row[] = [];
  let line = firstLine;
  const addRow = (cells: string[]): null => {
    if (cells.some((cell) => cell.trim())) rows.push({ line, cells });
    line += cells.join("").split("\n").length;
    return null;
  };
  try {
    parse(text, { delimiter, record_delimiter: "\n", relax_column_count: true, on_record: addRow });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? "a quoted cell has no end; is the file cut off?"
        : 'a cell with a quote in it must be quoted, and the quote doubled ("")';
    throw new InputError(`${path}:${line}: ${cause}`);
  }
  return rows;
}
