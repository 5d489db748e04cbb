import { describe, expect, test } from "vitest";
import { translateHTML } from "../../src/hosts/html/compile.ts";
import { SCRIPT, useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";

const page = `<!doctype html><html lang="en"><meta charset="utf-8"><body dir="ltr">
  <p>Call <var>+1 555 0100</var> today</p>
  <p>Add <code>--force</code> here</p>
  <p>It is -5% now</p>
  <p>3 new loaves (all rye).</p>
  <pre><code>bake("rye");</code></pre>
  <ul><li>2 <b>warm</b> rolls!</li><li><code>-v</code> says more.</li></ul>
  <div>(Loose text.)<p>Fresh bread.</p></div>`;
const catalog = {
  "Call <<0>> today": "התקשרו <<0>> היום",
  "Add <<0>> here": "הוסיפו <<0>> כאן",
  "It is <<0>> now": "זה <<0>> כעת",
  "Fresh bread.": "לחם טרי.",
};
const options = { variablesParser: (text, variable) => text.replace(/-\d+%/, (n) => variable(n)) };

const backwards = (text) => [...text].reverse().join("");
const FROM_THE_LEFT = [
  `${backwards("היום")}+15550100${backwards("התקשרו")}`,
  `${backwards("כאן")}--force${backwards("הוסיפו")}`,
  `${backwards("כעת")}-5%${backwards("זה")}`,
  "3newloaves(allrye).",
  'bake("rye");',
  "2warmrolls!",
  "-vsaysmore.",
  "(Loosetext.)",
  backwards("לחםטרי."),
];

/** Each line's visible characters, from the left of the screen. */
function linesOnScreen() {
  const lines = [];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = texts.nextNode(); node; node = texts.nextNode()) {
    for (const { 0: character, index } of node.data.matchAll(/[^\s\p{Cf}]/gu)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      const { x, top, bottom } = range.getBoundingClientRect();
      if (!lines.length || top >= lines.at(-1).bottom - 2) lines.push({ bottom, characters: [] });
      lines.at(-1).characters.push({ x, character });
    }
  }
  return lines.map(({ characters }) =>
    characters
      .sort((a, b) => a.x - b.x)
      .map(({ character }) => character)
      .join(""),
  );
}

describe.skipIf(!chromiumPath)("on a right-to-left page, all text reads in its own order", () => {
  const openSite = useBrowser();

  test("from HTML text", async () => {
    const site = await openSite({ "/": translateHTML(page, "he", catalog, options) });
    await site.visit();
    expect(await site.page.evaluate(linesOnScreen)).toEqual(FROM_THE_LEFT);
  });

  test("in a live page, until the source comes back", async () => {
    const site = await openSite({ "/": page.replace("<body", `${SCRIPT}<body`) });
    await site.visit();
    const source = await site.page.content();
    await site.page.evaluate(`
      window.txdom = new TransifexDOM.TxNativeDOM({ variablesParser: ${options.variablesParser} });
      txdom.attachDOM(document);
      txdom.toLanguage("he", ${JSON.stringify(catalog)});`);
    expect(await site.page.evaluate(linesOnScreen)).toEqual(FROM_THE_LEFT);
    await site.page.evaluate("txdom.toSource()");
    expect(await site.page.content()).toBe(source);
  });
});
