import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { canRunInProcess, runInProcess } from "./in-process.js";

export const ROOT = join(import.meta.dirname, "../..");
export const TXDOM = join(ROOT, "dist/txdom.js");
export const TSC = join(ROOT, "node_modules/@typescript/native/bin/tsc");

/** A temporary folder with `files` in it: by path, a text, bytes or a JSON value. */
export function createProject(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "txdom-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (file) => join(folder, file);
  const read = (file) => readFileSync(path(file), "utf8");
  const write = (file, content) => {
    mkdirSync(dirname(path(file)), { recursive: true });
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    writeFileSync(path(file), isRaw ? content : JSON.stringify(content));
  };
  const list = (below) =>
    readdirSync(path(below), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(path(below), join(entry.parentPath, entry.name)))
      .sort();
  async function run(program, args, env) {
    const child = spawn(program, args, { cwd: folder, env: { PATH: process.env.PATH, ...env } });
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "exit"),
    ]);
    return { status, stdout, stderr };
  }
  function txdom(line, env = {}) {
    const args = line.split(" ");
    return canRunInProcess(folder, args, env)
      ? runInProcess(folder, args, { PATH: process.env.PATH, ...env })
      : run(process.execPath, [TXDOM, ...args], env);
  }
  for (const [file, content] of Object.entries(files)) write(file, content);
  return {
    path,
    read,
    write,
    list,
    run,
    json: (file) => JSON.parse(read(file)),
    snapshot: (below) =>
      Object.fromEntries(list(below).map((file) => [file, read(join(below, file))])),
    txdom,
  };
}

export const PAGE_START = '<!doctype html><html lang="en"><head><meta charset="utf-8">';
export const sitePage = (body, head = "") =>
  `${PAGE_START}${head}</head>\n<body>${body}</body></html>`;
