import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { InputError } from "../../../core/input-error.js";
import { BatchError } from "../engine.js";

export const INSTALL = "On Debian or Ubuntu: apt-get install apertium transfuse apertium-eng-spa";

export interface Limits {
  seconds: number;
  signal: AbortSignal;
}

/** The installed directions, such as "eng-spa". */
export async function listModes(limits: Limits): Promise<string[]> {
  const { output } = await runApertium(["-l"], {}, limits);
  return output.split(/\s+/).filter(Boolean);
}

/** This uses files, since Apertium fails with status 0 if its input is a socket, as Node's pipes are. */
export async function translateDocument(
  html: string,
  mode: string,
  limits: Limits,
): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "txdom-apertium-"));
  try {
    const [input, output] = [join(folder, "in.html"), join(folder, "out.html")];
    await Promise.all([writeFile(input, html), writeFile(output, "")]);
    // Without Transfuse, tags stay in place while their words move. Without -u, unknown words get a *.
    const environment = { APERTIUM_TRANSFUSE: "yes", TMPDIR: folder };
    const ran = await runApertium(["-u", "-f", "html", mode, input, output], environment, limits);
    if (/couldn't find Transfuse/.test(ran.output))
      throw new InputError(`Apertium needs Transfuse, which is not installed. ${INSTALL}`);
    const translated = await readFile(output, "utf8");
    if (ran.hasSucceeded && translated) return translated;
    throw new BatchError(`Apertium failed: ${ran.output.trim().split("\n")[0] || "no output"}`);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function runApertium(
  parameters: string[],
  environment: Record<string, string>,
  { seconds, signal }: Limits,
): Promise<{ hasSucceeded: boolean; output: string }> {
  signal.throwIfAborted();
  // It is a pipeline of a dozen programs. In a group of their own, they can be ended together.
  const child = spawn("apertium", parameters, {
    env: { ...process.env, ...environment },
    stdio: ["ignore", "pipe", "pipe"],
    detached: true,
  });
  const late = AbortSignal.timeout(Math.ceil(seconds * 1000));
  try {
    const [stdout, stderr] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close", { signal: AbortSignal.any([signal, late]) }),
    ]);
    return { hasSucceeded: child.exitCode === 0, output: stderr + stdout };
  } catch (error) {
    if (child.pid && child.exitCode === null) process.kill(-child.pid, "SIGKILL");
    signal.throwIfAborted();
    if (late.aborted) throw new InputError(`Apertium did not finish within ${seconds} seconds`);
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    throw new InputError(
      `Apertium is not installed. ${INSTALL} (the last is for English and Spanish)`,
    );
  }
}
