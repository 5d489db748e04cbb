import * as fc from "fast-check";
import { expect, test } from "vitest";
import { attachWindowless } from "../support/attach.js";
import { body, noise, options, runs, translator } from "../support/generate.js";
import { allNodes, powersIn } from "../support/inspect.js";

const anyTranslator = fc.oneof(
  translator,
  translator,
  noise.map((text) => Object.assign(() => text, { [fc.toStringMethod]: () => fc.stringify(text) })),
);
const isSameList = (a, b) => a.length === b.length && a.every((item, at) => item === b[at]);

test("the source always comes back, with the same nodes", async () => {
  let translated = 0;
  const property = fc.property(
    body,
    options,
    fc.array(anyTranslator, { maxLength: 3 }),
    (html, options, ts) => {
      const { document, txdom } = attachWindowless(html, options);
      const [source, nodes] = [document.documentElement.outerHTML, allNodes(document)];
      for (const t of ts) translated += txdom.toLanguage("ar", t).translated;
      txdom.toSource();
      expect(document.documentElement.outerHTML).toBe(source);
      expect(isSameList(allNodes(document), nodes)).toBe(true);
    },
  );
  await fc.assert(property, runs(200));
  expect(translated).toBeGreaterThan(100);
});

test("A then B equals B alone, and so does attaching again in between", async () => {
  const property = fc.property(
    body,
    options,
    translator,
    translator,
    fc.boolean(),
    (html, options, a, b, again) => {
      const [both, alone] = [attachWindowless(html, options), attachWindowless(html, options)];
      both.txdom.toLanguage("ar", a);
      if (again) both.txdom.attachDOM(both.document);
      expect(both.txdom.toLanguage("de", b)).toEqual(alone.txdom.toLanguage("de", b));
      expect(both.document.documentElement.outerHTML).toBe(
        alone.document.documentElement.outerHTML,
      );
    },
  );
  await fc.assert(property, runs(150));
});

test("no translation adds an element but formatting, a handler or a script URL", async () => {
  const property = fc.property(body, options, anyTranslator, (html, options, t) => {
    const { body, txdom } = attachWindowless(html, options);
    const allowed = [...powersIn(body), "http:"];
    const fields = body.querySelectorAll("input,select,textarea");
    txdom.toLanguage("de", t);
    // A plural's branch may leave out the variable that chose it. A field then stays, hidden.
    for (const field of fields) field.removeAttribute("hidden");
    expect(powersIn(body).filter((power) => !allowed.includes(power))).toEqual([]);
  });
  await fc.assert(property, runs(250));
});

test("the pseudo-translation is never refused", async () => {
  const property = fc.property(body, options, (html, options) => {
    expect(attachWindowless(html, options).txdom.pseudoTranslate().errors).toEqual([]);
  });
  await fc.assert(property, runs(150));
});
