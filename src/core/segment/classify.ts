import { editSource } from "../tree/edit-source.js";
import type { Directives, PageNode } from "../tree/node.js";
import { attributeValue, hasRole, isElement, isUnread } from "../tree/query.js";
import { Holds, Role } from "../tree/roles.js";
import type { Settings } from "./options.js";

export const DIRECTIVE = /^(data-)?tx-/;

const IGNORED = Role.Protected | Role.Ignored;

/** Sets an element's role and directives from its name and attributes. */
export function classifyElement(node: PageNode, settings: Settings): void {
  let role = Role.Element | (settings.roleByName.get(node.name) ?? 0);
  let directives: Directives | undefined;
  for (const { name, value } of node.attributes) {
    if (value === null) continue;
    if (name.includes("tx-") && DIRECTIVE.test(name)) {
      directives ??= {};
      directives[name.replace(DIRECTIVE, "")] = value;
    } else role |= roleFromAttribute(node, name, value, settings);
  }
  if (settings.dates && node.name === "time") role |= Role.Date | Role.Sealed;
  if (settings.isSelected?.(node)) role |= IGNORED;
  if (directives) role = applyDirectives(role, directives);
  editSource(node).directives = directives;
  // A browser turns this template into a shadow root, so it is no child of its parent.
  editSource(node).role = isShadowTemplate(node) ? 0 : role;
}

function roleFromAttribute(
  node: PageNode,
  name: string,
  value: string,
  settings: Settings,
): number {
  // On <html>, `translate` and `notranslate` speak to the browser's own translator.
  const isPage = node.name === "html";
  if (name === "class") {
    const ignored = !isPage && settings.protectedClass.test(value) ? IGNORED : 0;
    const icon = !isPage && settings.iconFontClass.test(value) ? Role.Protected | Role.IconFont : 0;
    return ignored | icon | (settings.boundClass.test(value) ? Role.Bound : 0);
  }
  if (name === "lang" || name === "dir" || name === "xml:lang") return Role.Localized;
  if (!settings.readsModernHTML) return 0;
  if (name === "translate" && !isPage) {
    if (/^no$/i.test(value)) return Role.Excluded;
    if (/^(yes)?$/i.test(value)) return Role.Included;
  }
  const isEditable = name === "contenteditable" && /^(true|plaintext-only|)$/i.test(value);
  return isEditable ? Role.Embedded | Role.Sealed : 0;
}

function applyDirectives(role: number, directives: Directives): number {
  const content = directives.content ?? "";
  if (/\bexclude\b/i.test(content)) role |= Role.Excluded;
  else if (/\b(include|block)\b/i.test(content)) role = (role & ~Role.Excluded) | Role.Included;
  if (/\bblock\b/i.test(content)) role |= Role.Block | Role.Whole;
  // The picker's place is a variable, so that its sentence has one key, filled or empty.
  if (directives.picker !== undefined) role |= IGNORED;
  if (directives.key ?? directives.comment ?? directives.charlimit) role |= Role.Described;
  return role;
}

function isShadowTemplate(node: PageNode): boolean {
  return node.name === "template" && attributeValue(node, "shadowrootmode") != null;
}

/** Nothing inside an opaque element is read. */
export function isOpaque(node: PageNode): boolean {
  return isUnread(node) || (hasRole(node, Role.Sealed) && hasRole(node, Role.Embedded));
}

export function classifyComment(node: PageNode, text: string): void {
  editSource(node).role = text.includes("react-") ? Role.Bound : 0;
}

/** Returns the `Holds` flags of a text. */
export function inspectText(text: string): number {
  // Nearly all text is blank or starts with a Latin letter, and a pattern costs more to call.
  let at = 0;
  while (at < text.length && (text[at] === " " || text[at] === "\n")) at++;
  if (at === text.length) return 0;
  if (isLatinLetter(text[at])) return Holds.NonBlank | Holds.Letter;
  if (!/\S/.test(text)) return 0;
  if (/\p{L}/u.test(text)) return Holds.NonBlank | Holds.Letter;
  return (
    Holds.NonBlank |
    (/\p{Nd}/u.test(text) ? Holds.Digit : 0) |
    (/[^-\s\p{Nd}/:;<=>?~@#!"^_`.,[\]]/u.test(text) ? Holds.Unit : 0)
  );
}

function isLatinLetter(character: string): boolean {
  return (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
}

/** Returns the `Holds` flags that these siblings add to a sentence. */
export function gatherHolds(nodes: PageNode[]): number {
  let holds = 0;
  for (const node of nodes) holds |= hasRole(node, Role.Block) ? Holds.Block : node.holds;
  return holds;
}

/** Sums up an inline element from its children, so that no run has to look below its own nodes. */
export function summarize(node: PageNode, settings: Settings): void {
  const isInline =
    settings.readsModernHTML && isElement(node) && !hasRole(node, Role.Block | Role.Variable);
  editSource(node).holds = isInline ? gatherHolds(node.children) : 0;
}
