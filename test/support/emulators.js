import { Window } from "happy-dom";
import { JSDOM, VirtualConsole } from "jsdom";
import { parseHTML } from "linkedom";

export const emulators = {
  jsdom: (html) => new JSDOM(html, { virtualConsole: new VirtualConsole() }).window.document,
  linkedom: (html) => parseHTML(html).document,
  "happy-dom"(html) {
    const { document } = new Window({
      settings: {
        disableJavaScriptFileLoading: true,
        disableCSSFileLoading: true,
        handleDisabledFileLoadingAsSuccess: true,
        navigation: { disableChildFrameNavigation: true, disableMainFrameNavigation: true },
      },
    });
    document.write(html);
    return document;
  },
};

let parser;
let parsed = 0;

/** A jsdom document for a tenth of the cost, where a test needs no events and no observer. */
export function parseWindowless(html) {
  // The selector engine of each document listens on the window, which thereby keeps them all.
  if (parsed++ % 30 === 0) parser = new (emulators.jsdom("").defaultView.DOMParser)();
  return parser.parseFromString(html, "text/html");
}

export const pageOf = (body, head = "") =>
  `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
