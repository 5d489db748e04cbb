import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const PRINT_CPU =
  'data:text/javascript,process.on("exit",()=>{const u=process.cpuUsage();console.error("cpu",u.user+u.system)})';

/** Gives `work` a temporary folder, and the built command to run there. */
export async function inProject(work) {
  const root = mkdtempSync(join(tmpdir(), "txdom-bench-"));
  const path = (file) => join(root, file);
  const txdom = (...args) => {
    const options = { cwd: root, encoding: "utf8", maxBuffer: Infinity };
    const run = spawnSync(process.execPath, ["--import", PRINT_CPU, TXDOM, ...args], options);
    if (run.status > 1) throw new Error(run.stderr);
    return { ...run, cpu: Number(/^cpu (\d+)/m.exec(run.stderr)[1]) / 1000 };
  };
  const write = (file, text) => {
    mkdirSync(join(path(file), ".."), { recursive: true });
    writeFileSync(path(file), text);
  };
  const json = (file) => JSON.parse(readFileSync(path(file), "utf8"));
  const translateAll = (site, file, translate) => {
    const keys = Object.keys(JSON.parse(txdom("extract", site).stdout));
    const pairs = keys.map((key) => [key, translate(key)]);
    const asPO = ([id, text]) => `msgid ${JSON.stringify(id)}\nmsgstr ${JSON.stringify(text)}\n`;
    const isPO = file.endsWith(".po");
    write(file, isPO ? pairs.map(asPO).join("\n") : JSON.stringify(Object.fromEntries(pairs)));
    return keys;
  };
  try {
    await work({ path, txdom, write, json, translateAll });
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
