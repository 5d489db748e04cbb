// Two branches that add the same string in different places merge cleanly, and leave its key twice.

import { type Node, parseTree } from "jsonc-parser";
import { decodeCatalog } from "../../../files/decode.js";
import { isPO } from "../catalog-file.js";
import { formatLike } from "../json-syntax.js";
import { decodePO, encodeLegacy, UTF_8 } from "../po/charset.js";
import { identityOf } from "../po/message.js";
import { parsePO } from "../po/parse.js";

type Which = "first" | "last";

/** The file with one of each pair. What is there more often stays a fault, as no side would show it all. */
export function withoutRepeats(bytes: Buffer, path: string, keep: Which): Buffer | undefined {
  if (isPO(path)) return poWithout(bytes, path, keep);
  const text = decodeCatalog(bytes, path);
  const tree = parseTree(text);
  if (!tree) return bytes;
  const found = { isAllPairs: true };
  const valueOf = ({ type, children = [], value }: Node): unknown => {
    if (type === "array") return children.map(valueOf);
    if (type !== "object") return value;
    const members = children.map((member) => member.children as [Node, Node]);
    const kept = oneOfEach(members, ([name]) => name.value as string, keep);
    if (!kept) found.isAllPairs = false;
    return Object.fromEntries(kept?.map(([name, node]) => [name.value, valueOf(node)]) ?? []);
  };
  const whole = valueOf(tree);
  return found.isAllPairs ? Buffer.from(formatLike(text, whole)) : undefined;
}

function poWithout(bytes: Buffer, path: string, keep: Which): Buffer | undefined {
  const decoded = decodePO(bytes, path);
  const blocks = parsePO(decoded.text, decoded.encoding, path, { allowsRepeats: true });
  const text = oneOfEach(
    blocks,
    (block) => (block.message && !block.isObsolete ? identityOf(block.message) : block),
    keep,
  )
    ?.map((block) => block.lead + block.text)
    .join("");
  if (text === undefined) return undefined;
  return decoded.encoding === UTF_8 ? Buffer.from(text) : encodeLegacy(text, decoded);
}

function oneOfEach<T>(items: T[], nameOf: (item: T) => unknown, keep: Which): T[] | undefined {
  const groups = new Map<unknown, T[]>();
  for (const item of items) groups.set(nameOf(item), [...(groups.get(nameOf(item)) ?? []), item]);
  if ([...groups.values()].some((group) => group.length > 2)) return undefined;
  return [...groups.values()].map((group) => group[keep === "first" ? 0 : group.length - 1]);
}
