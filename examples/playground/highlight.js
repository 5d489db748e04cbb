// Strings are found on the page by invisible signs that are put around their translations.
const [OPEN, OPEN_CURRENT, CLOSE] = ["\u2061", "\u2062", "\u2063"];
const SIGN = /[\u2061-\u2063]/g;

const STYLE = `
  :where(html) { font-family: system-ui, sans-serif }
  ::highlight(string) { background: #fdf0b8 }
  ::highlight(current) { background: #9fe0c3 }
  [data-highlight] { outline: 3px solid #f7dc6f }
  [data-highlight=current] { outline-color: #52be8f }`;

export function withSigns(translation, isCurrent) {
  return (isCurrent ? OPEN_CURRENT : OPEN) + translation + CLOSE;
}

export function clearHighlights(document) {
  for (const element of document.querySelectorAll("[data-highlight]"))
    delete element.dataset.highlight;
}

export function highlight(document) {
  const view = document.defaultView;
  const highlights = { string: new view.Highlight(), current: new view.Highlight() };
  const walker = document.createTreeWalker(
    document.documentElement,
    NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT,
  );
  const open = [];
  for (let node; (node = walker.nextNode());) {
    const text = node.data ?? [...node.attributes].map(({ value }) => value).join("");
    for (const { 0: sign, index } of text.matchAll(SIGN)) {
      const kind = sign === OPEN ? "string" : "current";
      if (node.attributes) {
        if (sign !== CLOSE) node.dataset.highlight = kind;
      } else if (sign === CLOSE) open.pop()?.setEnd(node, index);
      else {
        open.push(document.createRange());
        open.at(-1).setStart(node, index);
        highlights[kind].add(open.at(-1));
      }
    }
  }
  for (const [kind, ranges] of Object.entries(highlights)) view.CSS.highlights.set(kind, ranges);
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(STYLE);
  document.adoptedStyleSheets = [sheet];
}
