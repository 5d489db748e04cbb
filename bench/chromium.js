import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { chromiumPath, launchChromium } from "../test/support/chromium.js";
import { serve } from "../test/support/serve.js";
import { inMiB, report, reportRatio, sideBySide } from "./measure.js";
import { catalogFor, keysOf, loadPages } from "./pages.js";
import { isInstalled, RIVALS_FOLDER } from "./rivals.js";
import { cycle, floor } from "./work.js";

const BUNDLE = readFileSync(new URL("../dist/browser.dom.min.js", import.meta.url), "utf8");

/** Each runs in the page, with its package as `rival`. */
const RIVALS = {
  async domtranslator(document, { rival }) {
    const translator = new rival.DOMTranslator(
      new rival.NodesTranslator(async (text) => text + "!"),
    );
    translator.translate(document.documentElement);
    // It writes when its promises settle.
    for (let turns = 20; turns--;) await 0;
    translator.restore(document.documentElement);
  },
  i18nextify(document, { rival }) {
    const options = { lng: "de", resources: {}, initImmediate: false, autorun: false };
    rival.default
      .init({ ...options, ele: document.body, parseMissingKeyHandler: (text) => text + "!" })
      .start();
  },
};

async function withChromium(use) {
  if (!chromiumPath) return report("Chromium", "skipped", "it is not on PATH");
  const server = await serve((_request, response) => {
    // Isolation gives a fine clock. The pages load nothing.
    response
      .setHeader("cross-origin-opener-policy", "same-origin")
      .setHeader("cross-origin-embedder-policy", "require-corp");
    response
      .setHeader("content-security-policy", "default-src 'none'")
      .setHeader("content-type", "text/html");
    response.end("<!doctype html>");
  });
  const browser = await launchChromium(["--js-flags=--expose-gc", "--enable-precise-memory-info"]);
  try {
    await use(async (script) => {
      const tab = await browser.newPage();
      await tab.goto(server.url);
      await tab.evaluate(`${script};0`);
      return tab;
    });
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}

async function timePages(work, { pages, ...tools }) {
  let time = 0;
  for (const html of pages) {
    document.documentElement.replaceWith(
      new DOMParser().parseFromString(html, "text/html").documentElement,
    );
    const start = performance.now();
    await work(document, {
      ...tools,
      TxNativeDOM: window.TransifexDOM?.TxNativeDOM,
      rival: window.rival,
    });
    time += performance.now() - start;
  }
  document.body.replaceChildren();
  return time;
}

export async function runCycle(folder) {
  const pages = loadPages(folder, 100);
  const input = JSON.stringify({ pages, catalog: catalogFor(keysOf(pages)) });
  await withChromium(async (open) => {
    const contenders = {};
    const enter = async (name, work, script) => {
      const tab = await open(
        `${script}\n;window.work = ({ ${work.toString().replace("function ", "")} }).${work.name}; window.time = ${timePages}`,
      );
      await tab.evaluate((json) => void (window.input = JSON.parse(json)), input);
      contenders[name] = () => tab.evaluate(() => window.time(window.work, window.input));
    };
    await enter("floor", floor, "");
    await enter("tx-native-dom", cycle, BUNDLE);
    for (const name of Object.keys(RIVALS).filter(isInstalled)) {
      const stdin = {
        contents: `export * from "${name}"; export { default } from "${name}";`,
        resolveDir: RIVALS_FOLDER,
      };
      if (name !== "i18nextify") stdin.contents = stdin.contents.split(";")[0];
      await enter(
        name,
        RIVALS[name],
        buildSync({ stdin, bundle: true, write: false, minify: true, globalName: "rival" })
          .outputFiles[0].text,
      );
    }
    const cold = await sideBySide(contenders, { rounds: 1, warmUps: 0 });
    reportRatio("tx-native-dom, the first round", cold["tx-native-dom"], cold.floor);
    const { floor: floorTime, ...times } = await sideBySide(contenders);
    for (const [name, time] of Object.entries(times)) reportRatio(name, time, floorTime);
  });
}

function observePage(paragraphs) {
  document.body.innerHTML = "<p>Read <b>the news</b> today</p>".repeat(paragraphs);
  const txdom = new TransifexDOM.TxNativeDOM();
  txdom.attachDOM(document);
  txdom.toLanguage("de", (key) => `${key}!`);
  txdom.observe();
  document.body.hidden = true;
}

async function changeSentences() {
  const text = document.body.children[document.body.children.length >> 1].lastChild;
  const start = performance.now();
  for (let count = 0; count < 2000; count++) {
    text.data = ` on day ${count}`;
    await 0;
  }
  if (!text.data.endsWith("!")) throw new Error("the change was not translated");
  return (performance.now() - start) / 2000;
}

async function addAndRemoveNodes() {
  for (let batch = 0; batch < 100; batch++) {
    const holder = document.body.appendChild(document.createElement("div"));
    holder.innerHTML = Array.from({ length: 250 }, () => `<p>New <b>${Math.random()}</b></p>`).join(
      "",
    );
    await 0;
    holder.remove();
    await 0;
  }
  for (let times = 3; times--;) await globalThis.gc({ type: "major", execution: "async" });
  return performance.memory.usedJSHeapSize;
}

export async function runObserve() {
  await withChromium(async (open) => {
    const [small, large] = [await open(BUNDLE), await open(BUNDLE)];
    await small.evaluate(observePage, 1000);
    await large.evaluate(observePage, 10_000);
    const times = await sideBySide({
      small: () => small.evaluate(changeSentences),
      large: () => large.evaluate(changeSentences),
    });
    reportRatio("One change, on ten times the page", times.large, times.small);
    const [before, after] = [
      await small.evaluate(addAndRemoveNodes),
      await small.evaluate(addAndRemoveNodes),
    ];
    report("Heap after 100,000 nodes came and went", inMiB(after), `${inMiB(before)} before`);
  });
}
