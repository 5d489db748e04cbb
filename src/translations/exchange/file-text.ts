import { readFileSync, statSync } from "node:fs";
import { about, InputError } from "../../core/input-error.js";

const MAX_FILE_SIZE = 128 * 2 ** 20;

/** The first bytes of a zip archive, and of Excel's older format. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

/** The bytes of a text file that came from a translator's tool. */
export function readTextBytes(path: string): Buffer {
  const stats = about(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats?.isFile()) throw new InputError(`${path}: there is no such file`);
  if (stats.size > MAX_FILE_SIZE) {
    throw new InputError(`${path}: the file is larger than the limit of 128 MiB`);
  }
  const bytes = about(path, () => readFileSync(path));
  if (WORKBOOK.test(bytes.toString("hex", 0, 4))) {
    throw new InputError(`${path}: this is a workbook or an archive; save it as CSV, or unpack it`);
  }
  return bytes;
}
