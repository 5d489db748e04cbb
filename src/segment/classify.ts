import { editSource } from "../tree/edit-source.js";
import type { PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import type { Settings } from "./options.js";

export const DIRECTIVE = /^(data-)?tx-/;

/** Sets an element's role and directives from its name and attributes. */
export function classifyElement(node: PageNode, settings: Settings): void {
  let role = Role.Element | settings.roleByName.get(node.name)!;
  let directives: PageNode["directives"];
  // On <html>, `translate` and `notranslate` speak to the browser's own translator.
  const isPage = node.name === "html";
  for (const { name, value } of node.attributes) {
    if (value == null) continue;
    if (name === "class") {
      if (!isPage && settings.protectedClass.test(value)) role |= Role.Protected;
      if (settings.boundClass.test(value)) role |= Role.Bound;
    } else if (name.includes("tx-") && DIRECTIVE.test(name)) {
      (directives ??= {})[name.replace(DIRECTIVE, "")] = value;
    } else if (!settings.readsModernHTML) {
      continue;
    } else if (name === "translate" && !isPage) {
      role |= /^no$/i.test(value) ? Role.Excluded : /^(yes)?$/i.test(value) ? Role.Included : 0;
    } else if (name === "contenteditable" && /^(true|plaintext-only|)$/i.test(value)) {
      role |= Role.Embedded | Role.Sealed;
    }
  }
  if (directives) {
    const content = directives.content ?? "";
    if (/\bexclude\b/i.test(content)) role |= Role.Excluded;
    else if (/\b(include|block)\b/i.test(content)) role = (role & ~Role.Excluded) | Role.Included;
    if (/\bblock\b/i.test(content)) role |= Role.Block | Role.Whole;
    // The picker's place is a variable, so that its sentence has one key, filled or empty.
    if (directives.picker != null) role |= Role.Protected;
    if (directives.key ?? directives.comment ?? directives.charlimit) role |= Role.Described;
  }
  editSource(node).directives = directives;
  // A browser turns this template into a shadow root, so it is no child of its parent.
  editSource(node).role = isShadowTemplate(node) ? 0 : role;
}

function isShadowTemplate(node: PageNode): boolean {
  return node.name === "template" && attributeValue(node, "shadowrootmode") != null;
}

/** Nothing inside it is read. */
export function isOpaque({ role }: PageNode): boolean {
  return !!(role & Role.Protected || (role & Role.Sealed && role & Role.Embedded));
}

export function classifyComment(node: PageNode, text: string): void {
  editSource(node).role = text.includes("react-") ? Role.Bound : 0;
}

export function inspectText(text: string): number {
  // Nearly all text is blank or starts with a Latin letter, and a pattern costs more to call.
  let at = 0;
  let code = 0;
  while (at < text.length && ((code = text.charCodeAt(at)) === 32 || code === 10)) at++;
  if (at === text.length) return 0;
  if ((code | 32) > 96 && (code | 32) < 123) return Holds.Ink | Holds.Letter;
  if (!/\S/.test(text)) return 0;
  if (/\p{L}/u.test(text)) return Holds.Ink | Holds.Letter;
  return (
    Holds.Ink |
    (/\p{Nd}/u.test(text) ? Holds.Digit : 0) |
    (/[^-\s\p{Nd}/:;<=>?~@#!"^_`.,[\]]/u.test(text) ? Holds.Unit : 0)
  );
}

/** What these siblings add to a sentence. */
export function gatherHolds(nodes: PageNode[]): number {
  let holds = 0;
  for (const node of nodes) holds |= node.role & Role.Block ? Holds.Block : node.holds;
  return holds;
}

/** Sums up an inline element from its children, so that no run has to look below its own nodes. */
export function summarize(node: PageNode, settings: Settings): void {
  const isInline = settings.readsModernHTML && !(node.role & (Role.Block | Role.Variable));
  editSource(node).holds = isInline && node.role & Role.Element ? gatherHolds(node.children) : 0;
}

export function isWorthTranslating(holds: number, settings: Settings): boolean {
  const amount = settings.needsWords ? Holds.Digit | Holds.Unit : Holds.Unit;
  return !!(holds & Holds.Letter) || (holds & amount) === amount;
}
