// Writes recorded/ and project/locales from a build of the release:
//   RELEASE=path/to/it node test/released/record.js
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { po } from "gettext-parser";
import * as release from "./release.js";

const { built, fixture } = release;
if (!process.env.RELEASE) throw new Error("Set RELEASE to the folder of a built release.");

/** Model-written. One string is left out. */
const GERMAN = {
  "The Kettle": "Der Kessel",
  Welcome: "Willkommen",
  Order: "Bestellen",
  'Read <a href="<<0>>">the <b>news</b></a> first': 'Zuerst <a href="<<0>>"><b>Neues</b> lesen</a>',
  "Only <<1>> from <<0>>": "Von <<0>> für nur <<1>>",
  "You have <<0>> cups": "{0, plural, one {Du hast <<0>> Tasse} other {Du hast <<0>> Tassen}}",
  'Fish &amp; "chips"&nbsp;daily, a back\\slash': 'Fisch &amp; "Fritten"&nbsp;täglich, ein \\',
  "Two\nlines": "Zwei\nZeilen",
  "This sentence is long enough that a PO file has to fold it over more than one line of its own.":
    "Dieser Satz ist so lang, dass eine PO-Datei ihn auf mehr als eine eigene Zeile umbrechen muss.",
  "A cup": "Eine Tasse",
};
const germanOf = (string, context) => (context === "noun" ? "Bestellung" : (GERMAN[string] ?? ""));

const folder = mkdtempSync(join(tmpdir(), "txdom-release-"));
const at = (path) => join(folder, path);
const toJSON = (value) => `${JSON.stringify(value, null, 2)}\n`;
const record = (name, value) => writeFileSync(fixture("recorded", `${name}.json`), toJSON(value));
const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
const txdom = (line) =>
  execFileSync(process.execPath, [built("txdom.js"), ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });

function recordNames() {
  const commands = ["extract", "build", "check", "push", "pull"];
  record("names", {
    library: Object.keys(release.library),
    server: Object.keys(release.server),
    flags: Object.fromEntries(commands.map((c) => [c, release.flagsIn(txdom(`${c} --help`))])),
  });
}

function recordKeys() {
  const stringsOf = (html, options) => {
    const strings = release.EXTRACTORS.server(html, options);
    return mapValues(strings, ({ string, meta }, key) =>
      // `true` stands for the usual entry, whose string is its key and which has no metadata.
      key === string && !Object.keys(meta).length ? true : { string, ...meta },
    );
  };
  record(
    "keys",
    mapValues(release.OPTION_SETS, (options) =>
      mapValues(release.PAGES, (html) => stringsOf(html, options)),
    ),
  );
}

/** Fills in catalogs of each shape as a translator would, and lets the release write them again. */
function writeCatalogs() {
  txdom("extract site --locales de-LU --format po");
  const table = po.parse(readFileSync(at("locales/de-LU.po")));
  for (const message of Object.values(table.translations).flatMap(Object.values)) {
    if (message.msgid) message.msgstr = [germanOf(message.msgid, message.msgctxt)];
  }
  table.translations[""]["A cup"].comments.flag = "fuzzy";
  table.translations[""]["The Kettle"].comments.translator = "The shop's name";
  writeFileSync(at("locales/de-LU.po"), po.compile(table));

  const strings = JSON.parse(txdom("extract site --config strings.config.mjs"));
  const flat = mapValues(strings, ({ string, meta }) => germanOf(string, meta.context));
  const nested = mapValues(flat, (string) => ({ string }));
  writeFileSync(at("locales/de_AT.json"), toJSON({ ...flat, "No longer there": "Nicht mehr da" }));
  writeFileSync(at("locales/de-CH.json"), toJSON(nested));
  writeFileSync(at("locales/de-LI.json"), toJSON({ data: nested, meta: {} }));
  writeFileSync(at("locales/nl.json"), toJSON({ "home.title": "Welkom", "A cup": "Een kop" }));
  writeFileSync(at("locales/nl-BE.json"), toJSON({ "A cup": "Een tas" }));
  txdom("extract site");
  cpSync(at("locales"), fixture("project/locales"), { recursive: true });
}

function recordProject() {
  rmSync(fixture("project/locales"), { recursive: true, force: true });
  cpSync(fixture("project"), folder, { recursive: true });
  writeFileSync(
    at("strings.config.mjs"),
    'import all from "./txdom.config.mjs"; export default { ...all, catalogs: undefined };',
  );
  writeCatalogs();
  txdom("build site");
  const locales = readdirSync(at("out")).filter((name) => /^(de|nl)\b/.test(name));
  const textOf = (locale) => release.textIn(readFileSync(at(`out/${locale}/index.html`), "utf8"));
  record("project", {
    text: Object.fromEntries(locales.map((locale) => [locale, textOf(locale)])),
    check: JSON.parse(txdom("check site --json")),
  });
}

try {
  recordNames();
  recordKeys();
  recordProject();
} finally {
  rmSync(folder, { recursive: true });
}
