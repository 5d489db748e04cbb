import type { Segment } from "../../core/segment/segment.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue } from "../../core/tree/query.js";
import { isFormulaElement } from "../codes/formulas.js";

/** Tells whether a whole segment is a formula, or a part of one. An image of one has its TeX as `alt`. */
export function isInFormula({ owner, attributeName }: Segment): boolean {
  if (attributeName && attributeName !== "alt") return isFormula(owner);
  for (let node: PageNode | undefined = owner; node; node = node.parent)
    if (isFormula(node)) return true;
  return false;
}

/** A school's page may have the class `math` on a section, which has a heading or several paragraphs. */
function isFormula(node: PageNode): boolean {
  if (!isFormulaElement(node.name, attributeValue(node, "class"))) return false;
  const names = node.children.map(({ name }) => name);
  return !names.some((name) => /^h\d$/.test(name)) && names.indexOf("p") === names.lastIndexOf("p");
}
