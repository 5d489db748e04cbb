import { InputError, lineAt } from "../../../core/input-error.js";

/** No line of valid JSON or PO starts like this. */
const OPENING = /^<{7,}(?: |\r?$)/m;
const MARKER = /^([<|=>])\1{6,}(?: |\r?\n|$)/;

/** A fault that a merge can leave in a file, and that `extract` tries to mend. */
export class MergeFault extends InputError {}

/** The two sides of a merge, and what both started from, if that is known. */
export interface Sides<T> {
  ours: T;
  theirs: T;
  base?: T;
}

/** A parser calls this when it fails, so that the error names the real cause. */
export function refuseConflict(text: string, path: string): void {
  const at = text.search(OPENING);
  if (at < 0) return;
  throw new MergeFault(
    `${path}:${lineAt(text, at)}: this is a merge conflict; "txdom extract" merges the two sides`,
  );
}

export function hasMarkers(bytes: Buffer): boolean {
  return OPENING.test(withoutBom(bytes));
}

/** The file as each side of its conflicts has it. Only git's diff3 style tells the base. */
export function splitAtMarkers(bytes: Buffer, path: string): Sides<Buffer> {
  const lines = { "<": [] as string[], "|": [] as string[], "=": [] as string[] };
  let section = ">";
  let hasBase = true;
  for (const line of withoutBom(bytes).split(/(?<=\n)/)) {
    const marker = MARKER.exec(line)?.[1];
    if (marker) {
      if (!["><", "<|", "<=", "|=", "=>"].includes(section + marker)) throw brokenMarkers(path);
      if (section + marker === "<=") hasBase = false;
      section = marker;
    } else {
      for (const [sign, side] of Object.entries(lines))
        if (section === ">" || section === sign) side.push(line);
    }
  }
  if (section !== ">") throw brokenMarkers(path);
  const [ours, base, theirs] = Object.values(lines).map((side) =>
    Buffer.from(side.join(""), "latin1"),
  );
  return { ours, theirs, base: hasBase ? base : undefined };
}

/** Latin-1 keeps every byte, whatever the file's charset is. */
function withoutBom(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/^\xef\xbb\xbf(?=<)/, "");
}

function brokenMarkers(path: string): InputError {
  return new InputError(
    `${path}: the markers of this merge conflict do not pair up; "git checkout --merge ${path}" brings them back`,
  );
}
