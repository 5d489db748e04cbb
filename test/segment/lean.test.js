import * as fc from "fast-check";
import { parse, serialize } from "parse5";
import { expect, test } from "vitest";
import { compileHTML } from "../../src/hosts/html/compile.ts";
import { Template } from "../../src/hosts/html/template.ts";
import { createSettings } from "../../src/core/segment/options.ts";
import { otherStyleNotice } from "../../src/translations/strings/key-style.ts";
import { expectAgreement } from "../support/agree.js";
import { page, runs, translator } from "../support/generate.js";

/** `translate` and `contenteditable` speak to translators as `tx-*` does, and `ng-*` is a framework's mark. */
const isDirective = ({ name, value }) =>
  /^(tx-|translate$|contenteditable$)/.test(name) || (name === "class" && value.startsWith("ng-"));

const attribute = fc.record({
  name: fc.constantFrom(
    ..."class style id href src alt title role hidden aria-hidden aria-label lang dir n data-v-1 type name".split(
      " ",
    ),
  ),
  value: fc.constantFrom("", "true", "icon", "fa fa-x", "color: red", "Some words", "/a?b=<1>"),
});
const restyling = fc.array(fc.array(attribute, { maxLength: 3 }), { minLength: 7, maxLength: 7 });

/** Gives each element new attributes in place of all but its directives. */
function restyle(html, lists) {
  const document = parse(html);
  let count = 0;
  const visit = (node) => {
    if (node.attrs)
      node.attrs = [...node.attrs.filter(isDirective), ...lists[count++ % lists.length]];
    node.childNodes?.forEach(visit);
  };
  visit(document);
  return serialize(document);
}

function contentKeys(html, options) {
  const { groups } = new Template(html, createSettings(options));
  return [...groups].flatMap(([key, segments]) =>
    segments.filter(({ attribute }) => !attribute).map(() => key),
  );
}

test("no attribute but a directive or a protecting class moves a lean content key", async () => {
  let movedByDefault = 0;
  const property = fc.property(page, restyling, (generated, lists) => {
    // Misnested markup may not survive being written again, so both sides are written.
    const html = serialize(parse(generated));
    const [before, after] = [serialize(parse(html)), restyle(html, lists)];
    expect(contentKeys(after, { lean: true }).sort()).toEqual(
      contentKeys(before, { lean: true }).sort(),
    );
    if (`${contentKeys(after)}` !== `${contentKeys(before)}`) movedByDefault++;
  });
  await fc.assert(property, runs(300));
  expect(movedByDefault).toBeGreaterThan(0);
});

test("the server and the DOM make the same of lean translations", async () => {
  const property = fc.property(page, translator, (html, translate) => {
    expectAgreement(html, translate, { lean: true });
  });
  await fc.assert(property, runs(60));
});

test("lean and compat exclude each other", () => {
  expect(() => compileHTML("", { lean: true, compat: true })).toThrow(
    "lean must be off where compat is on",
  );
});

test.each([
  ['<p>See <a href="/x">this</a></p>'],
  ['<p>A <b class="x">bold</b> word</p>'],
  ["<p><svg></svg> Back to top</p>"],
])("a catalog in the other style is noticed for %s", (html) => {
  const keysOf = (lean) => Object.keys(compileHTML(html, { lean }).getStringsJSON());
  const catalogOf = (keys) => keys.map((key) => [key, ""]);
  expect(otherStyleNotice(catalogOf(keysOf(false)), keysOf(true), true)).toContain("not lean");
  expect(otherStyleNotice(catalogOf(keysOf(true)), keysOf(false), false)).toContain("are lean");
  for (const lean of [false, true]) {
    expect(otherStyleNotice(catalogOf(keysOf(lean)), ["New"], lean)).toBeUndefined();
  }
});
