import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { JSDOM } from "jsdom";

/** The built package under test. Point RELEASE at a build of the release to check the tests themselves. */
export const PACKAGE = resolve(process.env.RELEASE ?? join(import.meta.dirname, "../.."));

export const built = (file) => join(PACKAGE, "dist", file);
export const fixture = (...path) => join(import.meta.dirname, ...path);
export const recorded = (release, name) =>
  JSON.parse(readFileSync(fixture(release, "recorded", `${name}.json`)));

export const VERSION = JSON.parse(readFileSync(join(PACKAGE, "package.json"))).version;

const compareVersions = new Intl.Collator("en", { numeric: true }).compare;
/** Whether the package under test has to keep the promises of `release`. */
export const isSince = (release) => compareVersions(release, VERSION) <= 0;

/** Each release has a folder here. It holds what that release added, and what users stored with it. */
export const RELEASES = readdirSync(fixture())
  .filter((name) => /^\d/.test(name) && isSince(name))
  .sort(compareVersions);

export const library = await import(pathToFileURL(built("index.js")));
export const server = await import(pathToFileURL(built("server.js")));

export const PAGES = Object.fromEntries(
  readdirSync(fixture("pages")).map((name) => [name, readFileSync(fixture("pages", name), "utf8")]),
);

const prices = (text, variable) => text.replace(/\$\d+/g, (price) => variable(price));
const tuned = {
  ignoreTags: ["aside", "x-town"],
  ignoreClass: ["brand"],
  parseAttr: ["data-hint"],
  ignoreDatabind: true,
  variablesParser: prices,
};

export const OPTION_SETS = {
  default: {},
  compat: { compat: true },
  hashed: { key: library.hashedKey },
  "compat, hashed": { compat: true, key: library.hashedKey },
  "{{0}}, omitAttr": { placeholder: "{{0}}", omitAttr: ["class", "data-*", "style"] },
  "{var0}, the other options": { placeholder: "{var0}", ...tuned },
  "compat, the other options": { compat: true, ...tuned },
  ignoreSelector: { ignoreSelector: ["nav > a", "[data-track]", "ul ul"] },
  lean: { lean: true },
  "lean, hashed": { lean: true, key: library.hashedKey },
  "lean, {{0}}": { lean: true, placeholder: "{{0}}" },
  "lean, {var0}, the other options": { lean: true, placeholder: "{var0}", ...tuned },
};

/** By host, the strings JSON of a page. */
export const EXTRACTORS = {
  server: (html, options) => server.compileHTML(html, options).getStringsJSON(),
  dom(html, options) {
    const txdom = new library.TxNativeDOM(options);
    txdom.attachDOM(new JSDOM(html).window.document);
    return txdom.getStringsJSON();
  },
};

/** Runs the built command in the folder of `project`. */
export const txdomIn = (project) => (line, env) =>
  project.run(process.execPath, [built("txdom.js"), ...line.split(" ")], env);

/** Each flag of a command, with whether it takes a value, and its choices. */
export async function flagsOf(command, txdom) {
  const all = await txdom(`${command} --help-all`);
  const help = (all.status === 0 ? all : await txdom(`${command} --help`)).stdout;
  const entries = help.split(/\n(?= {2}-|\S)/).filter((entry) => entry.startsWith("  -"));
  return entries.flatMap((entry) => {
    const [, flag, value] = /(--[\w-]+)( [<[])?/.exec(entry);
    const choices = /\(choices:([^)]*)/.exec(entry)?.[1].match(/"[^"]+"/g) ?? [];
    return [value ? `${flag} <value>` : flag, ...choices.map((c) => `${flag} ${JSON.parse(c)}`)];
  });
}

/** What a visitor reads on the project's page. */
export function textIn(html) {
  const { document } = new JSDOM(html).window;
  const elements = [...document.querySelectorAll("title, h1, h2, button, p, pre, img")];
  return elements.map((element) => element.alt ?? element.textContent);
}

/** Parses what `--json` printed. A message is for people and may be reworded, so it is replaced. */
export const parseReport = (json, message) =>
  JSON.parse(json, (name, value) => (name === "message" ? message : value));
