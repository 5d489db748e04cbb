import { spawnSync } from "node:child_process";
import { join } from "node:path";

const TXDOM = join(import.meta.dirname, "../dist/txdom.js");
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

/** Runs a command line in `cwd`. Gives its output, its CPU time in milliseconds and its peak memory. */
export function runTxdom(cwd, line) {
  const args = ["--import", PRINT_USAGE, TXDOM, ...line.split(" ")];
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { time: (userCPUTime + systemCPUTime) / 1000, peak: maxRSS * 1024, stdout };
}
