import { Console } from "node:console";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

const MAIN = new URL("../../dist/txdom-main.js", import.meta.url).href;

/** By path, the text of each configuration that this process may have imported. */
const imported = new Map();

/**
 * Whether this process would run a command as a new one does. Node imports a configuration only
 * once, so one that has changed needs a new process, as does code, which may keep state or exit.
 */
export function canRunInProcess(folder, args, env) {
  if (env.NODE_OPTIONS) return false;
  const named = /--config[ =](\S+)/.exec(args.join(" "))?.[1];
  const path = resolve(folder, named ?? "txdom.config.mjs");
  if (!existsSync(path)) return true;
  const text = readFileSync(path, "latin1");
  if (/=>|\)\s*\{|^\s*import |process\./m.test(text)) return false;
  if (!imported.has(path)) imported.set(path, text);
  return imported.get(path) === text;
}

let last = Promise.resolve();

/** Runs `txdom` without the cost of a process. The runs take turns, as each takes this one over. */
export function runInProcess(folder, args, env) {
  const result = last.then(() => runAlone(folder, args, env));
  last = result.catch(() => {});
  return result;
}

async function runAlone(folder, args, env) {
  const { main } = await import(MAIN);
  const own = { folder: process.cwd(), env: { ...process.env }, console };
  process.chdir(folder);
  replaceEnv(env);
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  globalThis.console = new Console(process.stdout, process.stderr);
  try {
    return { status: await main(args), stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    globalThis.console = own.console;
    stdout.release();
    stderr.release();
    replaceEnv(own.env);
    process.chdir(own.folder);
  }
}

/** Changes the variables in place, so that `os.homedir()` and child processes see them too. */
function replaceEnv(env) {
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const [name, value] of Object.entries(env)) {
    if (value !== undefined) process.env[name] = value;
  }
}

function capture(stream) {
  const { write } = stream;
  const chunks = [];
  stream.write = (chunk, ...rest) => {
    chunks.push(Buffer.from(chunk));
    rest.find((argument) => typeof argument === "function")?.();
    return true;
  };
  return { text: () => `${Buffer.concat(chunks)}`, release: () => (stream.write = write) };
}
