// Browsers run these too, from their source text, so each stands alone.

/** Attaches `document`, translates it with `catalog` and goes back. */
export function exerciseCase(TxNativeDOM, document, { options, locale, catalog = {} }) {
  const shapeOf = (parent) => {
    const shape = [];
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (node.nodeType === 3 && typeof shape.at(-1) === "string")
        shape[shape.length - 1] += node.data;
      else if (node.nodeType === 3 && node.data) shape.push(node.data);
      else if (node.nodeType === 8) shape.push({ comment: node.data });
      else if (node.nodeType === 1) {
        const attributes = [...node.attributes].map((a) => [a.name.toLowerCase(), a.value]);
        shape.push([node.localName, Object.fromEntries(attributes), shapeOf(node)]);
      }
    }
    return shape;
  };
  const source = document.documentElement.outerHTML;
  const txdom = new TxNativeDOM({ ...options, onError() {} });
  txdom.attachDOM(document);
  const keys = Object.keys(txdom.getStringsJSON());
  const reasons = txdom.toLanguage(locale ?? "de", catalog).errors.map((error) => error.reason);
  const shape = shapeOf(document.body);
  txdom.toSource();
  return { keys, reasons, shape, isRestored: document.documentElement.outerHTML === source };
}

/** Translates every string of a page in two ways, and says what went wrong. */
export function exercisePage(TxNativeDOM, document, { options }) {
  const elements = [...document.querySelectorAll("*")];
  const source = document.documentElement.outerHTML;
  const txdom = new TxNativeDOM({ ...options, onError() {} });
  txdom.attachDOM(document);
  const faults = [];
  for (const translate of [
    () => txdom.toLanguage("de", (key) => `«${key}»`),
    () => txdom.pseudoTranslate(),
  ]) {
    faults.push(...translate().errors);
    const now = [...document.querySelectorAll("*")];
    if (now.length !== elements.length || now.some((element, at) => element !== elements[at])) {
      faults.push("the elements changed");
    }
    if (!/«|[áéíó]{2}/.test(document.body.textContent)) faults.push("nothing was translated");
  }
  const keys = Object.keys(txdom.getStringsJSON());
  txdom.toSource();
  if (document.documentElement.outerHTML !== source) faults.push("the source did not come back");
  return { keys, faults };
}
