// Chromium runs these too, from their source text, so each stands alone.

/** Visits every node once, reads its name, attributes and text, and writes each non-blank text twice. */
export function floor(document) {
  let read = 0;
  const visit = (node) => {
    read += node.nodeName.length;
    if (node.nodeType === 3) {
      const text = node.data;
      if (text.trim()) {
        node.data = text + "!";
        node.data = text;
      }
    } else if (node.nodeType === 1) {
      for (const { name, value } of node.attributes) read += name.length + value.length;
      for (let child = node.firstChild; child; child = child.nextSibling) visit(child);
    }
  };
  visit(document.documentElement);
  return read;
}

export function cycle(document, { TxNativeDOM, catalog }) {
  const txdom = new TxNativeDOM();
  txdom.attachDOM(document);
  txdom.getStringsJSON();
  const { translated, missing, errors } = txdom.toLanguage("de", catalog);
  txdom.toSource();
  if (errors.length || missing.length > translated / 10)
    throw new Error("the catalog does not fit the page");
}
