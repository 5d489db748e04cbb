import { setTimeout } from "node:timers/promises";
import { TxNativeDOM } from "../dist/index.js";
import { compileHTML } from "../dist/server.js";
import { emulators, pageOf } from "../test/support/emulators.js";
import { heapUsed, report, sideBySide, timed } from "./measure.js";

const times = (count, item) => Array.from({ length: count }, (_, at) => item(at));
const link = (at) => ` <a href="/${at}">link ${at}</a>`;
const shout = (key) => `${key}!`;

/** By name, the smaller size and a function from a size to a page and its translations. */
const SHAPES = {
  Paragraphs: [2000, (size) => [times(size, (at) => `<p>Text <b>${at}</b></p>`).join(""), shout]],
  "Links in one sentence": [2000, (size) => [`<p>See${times(size, link).join("")}</p>`, shout]],
  "Those links, reversed": [
    2000,
    (size) => [
      `<p>See${times(size, link).join("")}</p>`,
      (key) =>
        key
          .split(/(?= <a)/)
          .reverse()
          .join(""),
    ],
  ],
  Attributes: [
    500,
    (size) => [
      `<p>See <a ${times(size, (at) => `a${at}="v"`).join(" ")} title="it">it</a></p>`,
      (key) => key.replace('"it"', '"es"'),
    ],
  ],
  "Unclosed < and {": [
    1000,
    (size) => ["<p>See <var>1</var></p>".repeat(20), () => "<<0>>" + '<a "{0,<{'.repeat(size)],
  ],
  "Unclosed, in a plural": [
    1000,
    (size) => [
      "<p>See <var>1</var></p>".repeat(20),
      () => `{0, plural, other {${"<a '".repeat(size)}}}`,
    ],
  ],
};

const inDOM = (parse) => (html, t) => {
  const document = parse(html);
  return () => {
    const txdom = new TxNativeDOM({ onError() {} });
    txdom.attachDOM(document);
    txdom.toLanguage("de", t);
    txdom.toSource();
    return txdom;
  };
};

/** Each prepares untimed, and gives the work, whose result holds the memory to measure. */
const HOSTS = {
  // linkedom moves a node in constant time. In jsdom, that depends on how it is asked.
  linkedom: inDOM(emulators.linkedom),
  jsdom: inDOM(emulators.jsdom),
  server: (html, t) => () => {
    const compiled = compileHTML(html, { onError() {} });
    compiled.render("de", t);
    return compiled;
  },
};

export async function run() {
  for (const [name, [size, create]] of Object.entries(SHAPES)) {
    for (const [host, prepare] of Object.entries(HOSTS)) {
      const workOf = (size) => {
        const [body, t] = create(size);
        return prepare(pageOf(body), t);
      };
      // Ten small ones at once meet the garbage collector as one large one does.
      const measure = (size, count, gauge) => async () => {
        // jsdom holds on to the last round's windows until the event loop has turned.
        await setTimeout();
        return gauge(times(count, () => workOf(size))) / count;
      };
      const ratio = async (gauge, options) => {
        const { small, large } = await sideBySide(
          { small: measure(size, 10, gauge), large: measure(10 * size, 1, gauge) },
          options,
        );
        return { ratio: (large / small).toFixed(1), large };
      };
      const time = await ratio((works) => (heapUsed(), timed(() => works.map((work) => work()))), {
        rounds: 5,
        warmUps: 1,
      });
      const memory = await ratio(
        (works) => {
          const before = heapUsed();
          works.results = works.map((work) => work());
          const grown = heapUsed() - before;
          delete works.results;
          return grown;
        },
        { rounds: 1, warmUps: 0 },
      );
      // Less than this is lost in the noise of the heap.
      const kept = memory.large > 2 ** 20 ? `${memory.ratio} × the memory` : "under 1 MiB kept";
      report(
        `${name} (${host})`,
        `${time.ratio} ×`,
        `the time (${time.large.toFixed()} ms), ${kept}`,
      );
    }
  }
}
