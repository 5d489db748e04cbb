// `npm run demo` opens the editor on a fresh copy of the example site, with some work left to do.
// PORT names its port, and PORT=0 takes any free one.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const COPY = join(import.meta.dirname, "../out/demo");
const DRAFTS = ["Green tea", "Black tea", "Mint tea", "A steaming cup of tea", "Brewing time"];
const MISSING = ["First and last name", "Good tea takes <em>time</em>"];

function edit(file, change) {
  writeFileSync(join(COPY, file), change(readFileSync(join(COPY, file), "utf8")));
}

function takeTranslations(keys) {
  const taken = {};
  edit("locales/de.json", (text) => {
    const catalog = JSON.parse(text);
    for (const key of keys) {
      taken[key] = catalog.data[key].string;
      catalog.data[key].string = "";
    }
    return JSON.stringify(catalog, null, 2);
  });
  return taken;
}

function txdom(...args) {
  execFileSync(process.execPath, [TXDOM, ...args], {
    cwd: COPY,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

rmSync(COPY, { recursive: true, force: true });
for (const folder of ["site", "locales"]) {
  cpSync(join(import.meta.dirname, folder), join(COPY, folder), { recursive: true });
}

// A stand-in for an engine gives some of the German translations back, as drafts.
const drafts = takeTranslations(DRAFTS);
writeFileSync(
  join(COPY, "txdom.config.mjs"),
  `const drafts = ${JSON.stringify(drafts, null, 2)};

export default {
  site: "site",
  catalogs: "locales",
  locales: ["de", "ar", "ja", "fr"],
  engine: (texts) => texts.map(({ text }) => drafts[text] ?? null),
};
`,
);
txdom("translate", "--locales", "de");
takeTranslations(MISSING);

// An edit of the page makes a translation outdated.
edit("site/index.html", (html) => html.replace("small gardens. See", "small family gardens. See"));
txdom("extract", "site");

console.log(`The copy is in ${COPY}`);
const flags = [
  ...(process.env.PORT ? ["--port", process.env.PORT] : []),
  ...(process.stdout.isTTY ? ["--open"] : []),
];
const editor = spawn(process.execPath, [TXDOM, "dev", ...flags], { cwd: COPY, stdio: "inherit" });
process.on("SIGTERM", () => editor.kill());
editor.on("exit", (status) => process.exit(status ?? 0));
