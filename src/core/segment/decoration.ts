import type { PageNode } from "../tree/node.js";
import { attributeValue, hasRole, isElement, isProtected, isText, textOf } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";

/** The text of these elements describes a drawing, and does not show. */
const UNSEEN = /^(title|desc|style|metadata)$/;
/** Any other empty variable is taken for a slot that a script fills with a value. */
const PICTURES = /^(a|i|img|picture|svg)$/;

/** Decoration is an icon, image or link that shows no letter or digit and holds no value. */
function isDecoration(node: PageNode): boolean {
  if (node.holds & (Holds.Letter | Holds.Digit)) return UNSEEN.test(node.name);
  if (!isElement(node) || hasRole(node, Role.IconFont) || UNSEEN.test(node.name)) return true;
  if (hasRole(node, Role.Meaningful | Role.Block)) return false;
  if (hasRole(node, Role.Variable) && !PICTURES.test(node.name)) return false;
  return isProtected(node)
    ? !/[\p{L}\p{N}]/u.test(textOf(node))
    : node.children.every(isDecoration);
}

/** An icon is decoration that a translator cannot type, so it stays even if it is omitted. */
export function isIcon(node: PageNode): boolean {
  if (node.holds & Holds.NonBlank || hasRole(node, Role.Break)) return false;
  return isDecoration(node) && !isDescribedImage(node);
}

function isDescribedImage(node: PageNode): boolean {
  return !!attributeValue(node, "alt")?.trim() || node.children.some(isDescribedImage);
}

export function trimDecoration(run: PageNode[]): PageNode[] {
  const isContent = (node: PageNode): boolean =>
    isText(node) ? node.holds !== 0 : !isDecoration(node);
  const first = run.findIndex(isContent);
  if (first < 0) return [];
  const last = run.findLastIndex(isContent);
  return first === 0 && last === run.length - 1 ? run : run.slice(first, last + 1);
}
