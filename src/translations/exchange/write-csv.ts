import { stringify } from "csv-stringify/sync";
import { writeNotation } from "../codes/notation.js";
import { guard } from "./cell-guard.js";
import { hintOf } from "./code-hints.js";
import type { Job, Unit } from "./unit.js";

/** What Excel keeps of a cell. */
export const MAX_CELL_LENGTH = 32_767;

/** The columns that a translator works in come first. */
export const COLUMNS: Record<string, (unit: Unit, job: Job) => string | undefined> = {
  id: ({ id }) => id,
  source: ({ source }) => writeNotation(source),
  translation: ({ target }) => target && writeNotation(target),
  state: ({ state }) => state,
  codes: describeCodes,
  context: ({ context }) => context,
  comment: ({ comment }) => comment,
  limit: ({ limit }) => limit?.toString(),
  notes: ({ notes }) => notes.join("\n"),
  places: ({ places }) => places.map(({ path, line }) => `${path}:${line}`).join(", "),
  locale: (_, { locale }) => locale,
};

export function writeCsv(job: Job): string {
  return writeRows(job, ",");
}

/** Excel splits UTF-8 at the system's list separator, but UTF-16 at tabs on every system. */
export function writeUtf16Csv(job: Job): Buffer {
  return Buffer.from(writeRows(job, "\t"), "utf16le");
}

function writeRows(job: Job, delimiter: string): string {
  const rows = job.units.map((unit) =>
    Object.entries(COLUMNS).map(([name, cellOf]) => {
      const cell = cellOf(unit, job) ?? "";
      return name === "limit" ? cell : guard(cell);
    }),
  );
  // Excel reads a file as Unicode only if it has the byte order mark.
  const options = { bom: true, quoted: true, quoted_empty: true, record_delimiter: "\r\n" };
  return stringify([Object.keys(COLUMNS), ...rows], { ...options, delimiter });
}

function describeCodes({ source, codes }: Unit): string {
  const lines = source.flatMap((token) => {
    if (typeof token === "string" || token.type === "close") return [];
    const { name, meaning, shows } = hintOf(token, codes);
    return `${writeNotation([token])} ${shows ? `“${shows}”` : (meaning ?? name)}`;
  });
  return [...new Set(lines)].join(", ");
}
