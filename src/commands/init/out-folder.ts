import { existsSync, readdirSync, statSync } from "node:fs";
import { isAbsolute, join, relative, sep } from "node:path";
import { InputError } from "../../core/input-error.js";
import { isInside, realPathOf } from "../../project/listing.js";

/** Chooses `out`, unless that is the site itself, as Next.js has it, or is another tool's. */
export function chooseOut(inputs: string[], beside: string, locales: string[]): string {
  for (let count = 0; ; count++) {
    const out = join(beside, ["out", "out-translated"][count] ?? `out-translated-${count}`);
    if (!inputHeldBy(out, inputs) && isFree(out, locales)) return out;
  }
}

export function checkOut(out: string, inputs: string[]): string {
  const input = inputHeldBy(out, inputs);
  if (input) throw new InputError(`--out ${out} may not be or hold ${input}`);
  return out;
}

/** A path as the configuration in `folder` must spell it, on any system. */
export function pathFrom(folder: string, path: string): string {
  const way = relative(folder, path);
  const isFar = isAbsolute(path) && way.startsWith("..");
  return (isFar ? path : way).replaceAll(sep, "/") || ".";
}

function inputHeldBy(out: string, inputs: string[]): string | undefined {
  return inputs.find((input) => isInside(realPathOf(input), realPathOf(out)));
}

/** Whether the folder is missing, empty or an earlier build. */
function isFree(out: string, locales: string[]): boolean {
  if (!existsSync(out)) return true;
  if (!statSync(out).isDirectory()) return false;
  const names = readdirSync(out);
  return !names.length || names.some((name) => ["txdom", "pseudo", ...locales].includes(name));
}
