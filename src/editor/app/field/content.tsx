// These functions convert between a field's DOM and its tokens. A chip counts as one character.

import { render } from "preact";
import type { CodedString, Mark, Token } from "../../../translations/codes/model.js";
import { addToken } from "../../../translations/codes/tokens.js";
import { Tokens } from "../view/tokens.js";

export type Offsets = [start: number, end: number];

export function readTokens(parent: Node, tokens: Token[] = []): Token[] {
  for (const node of parent.childNodes) {
    const mark = node instanceof HTMLElement && node.dataset.mark;
    if (mark) tokens.push(JSON.parse(mark) as Mark);
    else if (node instanceof Text) addToken(tokens, node.data);
    else readTokens(node, tokens);
  }
  return tokens;
}

export function writeTokens(field: HTMLElement, tokens: Token[], coded: CodedString): void {
  const drawn = document.createElement("div");
  render(<Tokens tokens={tokens} coded={coded} />, drawn);
  for (const chip of drawn.children) chip.setAttribute("contenteditable", "false");
  // Without a last `<br>`, browsers have no place for the caret after a final chip or line end.
  field.replaceChildren(...drawn.childNodes, document.createElement("br"));
}

/** Splits the tokens into characters and chips, so that an offset is an index. */
export function unitsOf(tokens: Token[]): Token[] {
  return tokens.flatMap((token): Token[] =>
    typeof token === "string" ? token.split("") : [token],
  );
}

export function readSelection(field: HTMLElement): Offsets | undefined {
  const selection = getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (!range || !field.contains(range.commonAncestorContainer)) return undefined;
  const offsetOf = (node: Node, offset: number): number => {
    const before = new Range();
    before.setStart(field, 0);
    before.setEnd(node, offset);
    return unitsOf(readTokens(before.cloneContents())).length;
  };
  return [
    offsetOf(range.startContainer, range.startOffset),
    offsetOf(range.endContainer, range.endOffset),
  ];
}

export function writeSelection(field: HTMLElement, [start, end]: Offsets): void {
  getSelection()?.setBaseAndExtent(...pointAt(field, start), ...pointAt(field, end));
}

/** No key works inside a chip, where a click, or Firefox at a line's edge, may put the caret. */
export function moveSelectionOutOfChips(field: HTMLElement): void {
  const selection = getSelection();
  if (!selection?.anchorNode || !selection.focusNode) return;
  const outside = (node: Node, offset: number): [Node, number] => {
    const children = [...field.childNodes];
    const at = children.findIndex((child) => isChip(child) && child.contains(node));
    if (at < 0) return [node, offset];
    const passed = new Range();
    passed.setStart(children[at], 0);
    passed.setEnd(node, offset);
    const isPastMiddle = 2 * passed.toString().length > (children[at].textContent ?? "").length;
    return [field, isPastMiddle ? at + 1 : at];
  };
  const { anchorNode, anchorOffset, focusNode, focusOffset } = selection;
  const [anchor, focus] = [outside(anchorNode, anchorOffset), outside(focusNode, focusOffset)];
  if (anchor[0] !== anchorNode || focus[0] !== focusNode)
    selection.setBaseAndExtent(...anchor, ...focus);
}

function pointAt(field: HTMLElement, offset: number): [Node, number] {
  let left = offset;
  for (const [index, node] of field.childNodes.entries()) {
    if (node instanceof Text && left <= node.length) return [node, left];
    if (!left) return [field, index];
    left -= node instanceof Text ? node.length : 1;
  }
  return [field, field.childNodes.length];
}

function isChip(node: Node): boolean {
  return node instanceof HTMLElement && !!node.dataset.mark;
}
