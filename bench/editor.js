import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, report, ROUNDS } from "./measure.js";
import { catalogFor, generateSentences, keysOf } from "./pages.js";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const TELL_CPU = 'data:text/javascript,process.on("message",()=>process.send(process.cpuUsage()))';
const [PAGES, STRINGS_PER_PAGE] = [500, 150];
const PO_HEADER = ["", "Language: de\nContent-Type: text/plain; charset=UTF-8\n"];

function writeProject(root, format) {
  const sentences = generateSentences(PAGES * STRINGS_PER_PAGE);
  const pages = Array.from(
    { length: PAGES },
    () => `<!doctype html><html lang="en"><p>${sentences.splice(0, STRINGS_PER_PAGE).join("<p>")}`,
  );
  for (const folder of ["site", "locales"]) mkdirSync(join(root, folder));
  pages.forEach((html, at) => writeFileSync(join(root, `site/${at}.html`), html));
  const catalog = catalogFor(keysOf(pages));
  const asPO = ([id, text]) => `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`;
  const text =
    format === "po"
      ? [PO_HEADER, ...Object.entries(catalog)].map(asPO).join("\n")
      : JSON.stringify(catalog, null, 2);
  writeFileSync(join(root, `locales/de.${format}`), text);
  spawnSync(process.execPath, [TXDOM, "extract", "site", "--catalogs", "locales"], { cwd: root });
}

async function measureServer(server, format) {
  const [url] = /http:\S+/.exec((await once(server.stdout, "data"))[0]);
  const ask = async (name, request) => {
    const body = JSON.stringify({ locale: "de", ...request });
    const headers = { origin: new URL(url).origin };
    const response = await fetch(`${url}__txdom/${name}`, { method: "POST", headers, body });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  const cpu = async () => {
    server.send("");
    const [{ user, system }] = await once(server, "message");
    return (user + system) / 1000;
  };
  const samples = new Map();
  const measure = async (label, name, request) => {
    const [before, start] = [await cpu(), performance.now()];
    const reply = await ask(name, request);
    const sample = { clock: performance.now() - start, cpu: (await cpu()) - before };
    samples.set(label, [...(samples.get(label) ?? []), sample]);
    return reply;
  };

  const { hits, total } = await ask("search", { query: "", limit: 100 });
  report(
    `${format}: from the start to the first search`,
    `${((await cpu()) / 1000).toFixed(1)} s`,
    `${total} strings`,
  );
  for (const [round, { key, string, meta, entry }] of hits.slice(0, ROUNDS).entries()) {
    const saving = { key, string, meta, base: entry, text: `${entry.text} neu` };
    if (!(await measure(round ? "a save" : "the first save", "save", saving)).isSaved)
      throw new Error(`${key} was not saved`);
    await measure("a search after it", "search", { query: `w1${round} w2`, limit: 100 });
    await measure("the progress after it", "progress", {});
    await measure("a replacement's preview", "preview", {
      find: `w2${round}ü`,
      replace: "x",
      isWholeWord: true,
      limit: 100,
    });
  }
  for (const [label, all] of samples) {
    const [time, clock] = ["cpu", "clock"].map((kind) =>
      median(all.map((each) => each[kind])).toFixed(0),
    );
    report(`${format}: ${label}`, `${time} ms`, `${clock} ms by the clock`);
  }
}

export async function run() {
  for (const format of ["json", "po"]) {
    const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
    writeProject(root, format);
    const args = [
      "--import",
      TELL_CPU,
      TXDOM,
      ..."dev site --catalogs locales --port 0".split(" "),
    ];
    const server = spawn(process.execPath, args, {
      cwd: root,
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    });
    try {
      await measureServer(server, format);
    } finally {
      server.kill();
      rmSync(root, { recursive: true, force: true });
    }
  }
}
