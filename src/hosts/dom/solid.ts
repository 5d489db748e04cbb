import { childrenOf, documentOf } from "./live.js";

// Solid 1 marks the document. Solid 2 marks neither that nor its root, but only a few nodes of the app:
// those with a handler (`_$$click`) and those that it inserts among others (`Symbol("slot")`). So these
// are searched for, and one of them counts for the whole document.

const MARK = /^(_\$\$|Symbol\(slot\))/;

const markedDocuments = new WeakSet<Document>();
const searched = new WeakSet<Node>();

/** Tells whether Solid renders some part of the document that `dom` belongs to. */
export function runsSolid(dom: Node): boolean {
  const document = documentOf(dom);
  if ("_$DX_DELEGATE" in document || markedDocuments.has(document)) return true;
  // Only the first search takes in the whole page. A later one takes in what is new around `dom`.
  while (dom.parentNode && !searched.has(dom.parentNode)) dom = dom.parentNode;
  const isMarked = holdsMark(dom);
  if (isMarked) markedDocuments.add(document);
  return isMarked;
}

function holdsMark(top: Node): boolean {
  const nodes = [top];
  for (const node of nodes) {
    if (Reflect.ownKeys(node).some((key) => MARK.test(String(key)))) return true;
    if (node.firstChild) searched.add(node);
    for (const child of childrenOf(node)) nodes.push(child);
  }
  return false;
}
