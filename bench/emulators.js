import { setTimeout } from "node:timers/promises";
import { TxNativeDOM } from "../dist/index.js";
import { emulators } from "../test/support/emulators.js";
import { reportRatio, sideBySide, timed } from "./measure.js";
import { catalogFor, loadPages } from "./pages.js";
import { cycle, floor } from "./work.js";

export async function run(folder, name) {
  const parse = emulators[name];
  const pages = loadPages(folder, 40);
  const txdom = new TxNativeDOM();
  for (const html of pages) txdom.attachDOM(parse(html));
  const catalog = catalogFor(Object.keys(txdom.getStringsJSON()));
  const onFreshPages = (work) => async () => {
    const documents = pages.map(parse);
    // Moving the parser's objects is not the work's cost. A full collection would discard compiled code.
    for (let times = 2; times--;) globalThis.gc({ type: "minor" });
    await setTimeout(50);
    const time = timed(() =>
      documents.forEach((document) => work(document, { TxNativeDOM, catalog })),
    );
    await Promise.all(
      documents.map(({ defaultView }) => defaultView.happyDOM?.close() ?? defaultView.close?.()),
    );
    return time;
  };
  const times = await sideBySide({ floor: onFreshPages(floor), cycle: onFreshPages(cycle) });
  reportRatio(name, times.cycle, times.floor);
}
