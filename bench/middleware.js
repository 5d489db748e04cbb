import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { Agent, get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import express from "express";
import { middleware } from "../dist/server.js";
import { serve } from "../test/support/serve.js";
import { report, sideBySide } from "./measure.js";
import { catalogFor, keysOf, loadPages } from "./pages.js";

const REQUESTS = 2000;
const CHANGING_REQUESTS = 100;
const CONNECTIONS = 8;

// Each server has a thread of its own, so that the client's work does not hide the middleware's.
if (!isMainThread) {
  const { root, translates } = workerData;
  const app = express();
  if (translates) app.use(middleware({ catalogs: root }));
  parentPort.postMessage((await serve(app.use(express.static(root)))).url);
}

export async function run(folder) {
  const pages = loadPages(folder, 20);
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  pages.forEach((html, at) => writeFileSync(join(root, `${at}.html`), html));
  writeFileSync(join(root, "de.json"), JSON.stringify(catalogFor(keysOf(pages))));
  const options = { agent: new Agent({ keepAlive: true }), headers: { "accept-language": "de" } };
  const workers = [false, true].map(
    (translates) => new Worker(new URL(import.meta.url), { workerData: { root, translates } }),
  );
  const [plain, translated] = (
    await Promise.all(workers.map((worker) => once(worker, "message")))
  ).map(([url]) => async () => {
    const start = performance.now();
    let sent = 0;
    const client = async () => {
      while (sent++ < REQUESTS) {
        const [reply] = await once(get(`${url}/${sent % pages.length}.html`, options), "response");
        await once(reply.resume(), "end");
      }
    };
    await Promise.all(Array.from({ length: CONNECTIONS }, client));
    return (1000 * REQUESTS) / (performance.now() - start);
  });
  const rates = await sideBySide({ plain, translated });
  report(
    "Requests a second, with over without",
    `${(rates.translated / rates.plain).toFixed(2)} ×`,
    `${rates.translated.toFixed()} / ${rates.plain.toFixed()}`,
  );
  options.agent.destroy();
  await Promise.all(workers.map((worker) => worker.terminate()));
  rmSync(root, { recursive: true });
}

/** How a handler changes each reply. */
const CHANGES = {
  "The same page each time": (html) => html,
  "With a new nonce": (html) =>
    html.replace(/<\/head>/i, `<script nonce="${randomUUID()}"></script>$&`),
  "With any other change": (html) => `${html}<!-- ${randomUUID()} -->`,
};

/** One request after another, so the time that they take is the server's and the client's work. */
export async function runChanging(folder) {
  const pages = loadPages(folder, 20);
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  writeFileSync(join(root, "de.json"), JSON.stringify(catalogFor(keysOf(pages))));
  const options = { agent: new Agent({ keepAlive: true }), headers: { "accept-language": "de" } };
  for (const [name, change] of Object.entries(CHANGES)) {
    const handle = (request, response) => response.send(change(pages[request.path.slice(1)]));
    const servers = await Promise.all([
      serve(express().use(handle)),
      serve(express().use(middleware({ catalogs: root }), handle)),
    ]);
    const [plain, translated] = servers.map(({ url }) => async () => {
      const start = performance.now();
      for (let sent = 0; sent < CHANGING_REQUESTS; sent++) {
        const [reply] = await once(get(`${url}/${sent % pages.length}`, options), "response");
        await once(reply.resume(), "end");
      }
      return (performance.now() - start) / CHANGING_REQUESTS;
    });
    const times = await sideBySide({ plain, translated });
    report(name, `${(times.translated - times.plain).toFixed(2)} ms`);
    await Promise.all(servers.map(({ close }) => close()));
  }
  options.agent.destroy();
  rmSync(root, { recursive: true });
}
