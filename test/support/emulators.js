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

export const pageOf = (body, head = "") =>
  `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
