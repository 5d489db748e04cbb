import { TxNativeDOM } from "../../src/index.ts";
import { emulators, pageOf, parseWindowless } from "./emulators.js";

/** A jsdom page with `html` as its body, attached. */
export function attach(html, options, parse = emulators.jsdom) {
  const document = parse(pageOf(html));
  const txdom = new TxNativeDOM({ onError() {}, ...options });
  txdom.attachDOM(document);
  const keys = () => Object.keys(txdom.getStringsJSON());
  return { document, body: document.body, txdom, keys, find: (css) => document.querySelector(css) };
}

/** For tests that attach hundreds of pages. */
export const attachWindowless = (html, options) => attach(html, options, parseWindowless);

/** The body after every string got `translation`, or the reason that it was refused. */
export function render(html, translation, { locale = "de", ...options } = {}) {
  const { body, txdom } = attachWindowless(html, options);
  const t = typeof translation === "string" ? () => translation : translation;
  return txdom.toLanguage(locale, t).errors[0]?.reason ?? body.innerHTML;
}

export function recordMutations(node) {
  const observer = new node.ownerDocument.defaultView.MutationObserver(() => {});
  observer.observe(node, { subtree: true, childList: true, characterData: true, attributes: true });
  return () => observer.takeRecords();
}
