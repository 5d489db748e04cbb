import { refuse } from "./refusal.js";
import type { Part, Reading, Use } from "./source.js";

const TAKES_NO_TEXT = /^(table|thead|tbody|tfoot|tr|colgroup)$/;
const TAKES_NO_STRANGERS = /^(select|optgroup|option|textarea|title)$/;
const NEVER_IN_ITSELF = /^(a|button|nobr|rt)$/;

/**
 * Refuses a nesting that HTML text cannot express, such as a link in a link. A parser would undo
 * it, and the server's page would then differ from the browser's.
 */
export function checkNesting<N>(
  parts: Part<N>[],
  reading: Reading<N>,
  holder?: Use<N>,
  around: string[] = [],
  isAsInSource = true,
): void {
  const tag = holder?.piece;
  const takesNoText = tag?.rigid && TAKES_NO_TEXT.test(tag.name);
  const isClosed = takesNoText || (tag && (tag.foreign || TAKES_NO_STRANGERS.test(tag.name)));
  for (const part of parts) {
    if (typeof part === "string") {
      if (takesNoText && /[^ \t\n]/.test(part)) refuse("unbalanced", `text in <${tag.name}>`);
      continue;
    }
    const { name, piece } = part;
    const isInAddedTag = holder && !tag;
    const stays = piece !== undefined && piece.holder === tag && !isInAddedTag;
    const kind = name === "rp" ? "rt" : name;
    // A script or a lenient parser may have put a link in a link, and then it may stay there.
    const isUnmoved = isAsInSource && stays;
    const isInItself =
      !isUnmoved && around.some((outer) => outer === kind || variableHolds(part, outer, reading));
    if (((isClosed || piece?.rigid) && !stays) || isInItself) {
      refuse("unbalanced", `<${name}> cannot stand there`);
    }
    if (!part.parts) continue;
    const inner = NEVER_IN_ITSELF.test(kind) ? [...around, kind] : around;
    checkNesting(part.parts, reading, part, inner, isUnmoved || !inner.length);
  }
}

function variableHolds<N>({ parts, piece }: Use<N>, name: string, reading: Reading<N>): boolean {
  return !parts && piece !== undefined && reading.holdsElement(piece.node, name);
}
