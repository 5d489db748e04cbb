import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { localizeTypes } from "../src/browser/options.ts";
import { MIDDLEWARE_TYPES } from "../src/serve/node/options.ts";
import { attach } from "./support/attach.js";

const read = (page) =>
  readFileSync(new URL(`../docs/reference/${page}.md`, import.meta.url), "utf8");

/** The rows of the first table below a heading, each cell as its pieces of code. */
function tableOf(page, heading) {
  const [table] = read(page)
    .split(`## ${heading}\n`)[1]
    .match(/(^\|.*\n)+/m);
  const codeIn = (cell) => Array.from(cell.matchAll(/`(.*?)`/g), ([, code]) => code);
  return table
    .trim()
    .split("\n")
    .slice(2)
    .map((row) => row.split("|").slice(1, -1).map(codeIn));
}

test.each(tableOf("segmentation", "By example"))("the docs' strings of %s", ([html], strings) => {
  expect(attach(html).keys()).toEqual(strings);
});

test.each(tableOf("segmentation", "Lean strings"))("the docs' lean %s", ([html], strings) => {
  expect(attach(html, { lean: true }).keys()).toEqual(strings);
});

function reasonsFor(translation) {
  const { txdom, keys } = attach(
    '<p>Hi <var>Kim</var>, read <a href="/" title="News">the <b>news</b></a></p>',
  );
  expect(read("translating")).toContain(`For the string \`${keys()}\``);
  return txdom.toLanguage("de", () => translation).errors.map(({ reason }) => reason);
}

test.each(tableOf("translating", "What a translator may do").map(([, [text]]) => text))(
  "the docs' translation %s is accepted",
  (text) => expect(reasonsFor(text)).toEqual([]),
);

test.each(tableOf("translating", "Refusals").filter(([, , example]) => example.length))(
  "the docs' example of %s is refused so",
  (reason, _, [text]) => expect(reasonsFor(text)).toEqual(reason),
);

test("the docs name every attribute of the script tag, and every option", () => {
  const attributes = Object.keys(localizeTypes()).map(
    (name) => `data-${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`,
  );
  const listed = tableOf("script-tag", "Attributes").flatMap(([names]) => names);
  expect(listed.sort()).toEqual(attributes.sort());
  const options = [...tableOf("api", "Options"), ...tableOf("server", "Middleware")].flatMap(
    ([names]) => names.map((name) => name.split("(")[0]),
  );
  expect(options.sort()).toEqual(Object.keys(MIDDLEWARE_TYPES).sort());
});
