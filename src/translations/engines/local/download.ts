// The library could download a model too, but it cannot be interrupted, does not check what
// arrives, and ends the process with an uncaught error when the disk is full.

import { createHash } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError, messageOf } from "../../../core/input-error.js";
import { removeAbandoned, temporaryFor } from "../../../files/atomic.js";
import { fieldOf, listAt, parseJSON, textAt } from "../../net/json.js";
import { LocaleError } from "../engine.js";
import { filesOf, findLayout, lacksFiles } from "./model-folder.js";

const USUAL_HUB = "https://huggingface.co";
export const MODEL_NAME = /^\w[\w.-]*\/\w[\w.-]*$/;

export interface Download {
  /** The download is given up if nothing arrives for this many seconds. */
  timeout: number;
  signal: AbortSignal;
  onStart: (message: string) => void;
  onProgress: (bytes: number, total: number) => void;
}

interface HubFile {
  name: string;
  size: number;
  /** The hub lists this for large files only. */
  sha256: string;
}

export function inMegabytes(bytes: number): string {
  return `${Math.ceil(bytes / 1e6)} MB`;
}

/** Fetches the files that `folder` lacks. Each gets its name only once it is whole. */
export async function downloadModel(name: string, folder: string, job: Download): Promise<void> {
  const hub = (process.env.HF_ENDPOINT || USUAL_HUB).replace(/\/+$/, "");
  try {
    const card = await readCard(hub, name, job);
    const files = filesIn(card, name).filter((file) => !existsSync(join(folder, file.name)));
    const total = files.reduce((sum, { size }) => sum + size, 0);
    job.onStart(
      `Downloading ${hub}/${name}${total ? ` (${inMegabytes(total)})` : ""} into ${folder}. ` +
        `${await licenceOf(card, hub, job)}. None of your text is sent.`,
    );
    const revision = encodeURIComponent(textAt(card, "sha") || "main");
    let done = 0;
    for (const file of files) {
      const chunks = receive(`${hub}/${name}/resolve/${revision}/${file.name}`, job);
      await save(chunks, file, folder, (bytes) => {
        done += bytes;
        job.onProgress(done, total);
      });
    }
  } catch (error) {
    job.signal.throwIfAborted();
    if (error instanceof InputError) throw error;
    const { code, syscall, path } = error as NodeJS.ErrnoException;
    const elsewhere = "set XDG_CACHE_HOME to another folder";
    if (code === "ENOSPC" || code === "EDQUOT")
      throw new InputError(`${folder}: the disk is full. Free some space, or ${elsewhere}`);
    if (path ?? syscall === "write")
      throw new InputError(`the model cannot be saved (${messageOf(error)}); ${elsewhere}`);
    throw new LocaleError(
      `the download of ${name} from ${hub} failed: ${messageOf(error)}. Run it again to go on`,
    );
  }
}

async function readCard(hub: string, name: string, job: Download): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of receive(`${hub}/api/models/${name}?blobs=true`, job))
    chunks.push(chunk);
  const card = parseJSON(Buffer.concat(chunks).toString());
  if (!card) throw new Error("the reply is not JSON");
  return card;
}

function filesIn(card: unknown, model: string): HubFile[] {
  const listed = new Map(listAt(card, "siblings").map((file) => [textAt(file, "rfilename"), file]));
  const has = (file: string): boolean => listed.has(file);
  const layout = findLayout(has);
  if (!layout) throw lacksFiles(model, has);
  return filesOf(layout).map((name) => ({
    name,
    size: Number(fieldOf(listed.get(name), "size") ?? 0),
    sha256: textAt(listed.get(name), "lfs", "sha256"),
  }));
}

/** A copy in ONNX format often states no licence, but names the model that it was made from. */
async function licenceOf(card: unknown, hub: string, job: Download): Promise<string> {
  const stated = (of: unknown, field: string): string =>
    [fieldOf(of, "cardData", field)]
      .flat()
      .filter((each) => typeof each === "string")
      .join(", ");
  if (stated(card, "license")) return `Its licence is ${stated(card, "license")}`;
  const base = stated(card, "base_model");
  const original = MODEL_NAME.test(base) && (await readCard(hub, base, job).catch(() => {}));
  return stated(original, "license")
    ? `It is a copy of ${base}, whose licence is ${stated(original, "license")}`
    : "Its page states no licence, so find out whether you may use it";
}

async function* receive(url: string, { signal, timeout }: Download): AsyncGenerator<Uint8Array> {
  const stalled = new AbortController();
  const timer = setTimeout(
    () => stalled.abort(new Error(`nothing came for ${timeout} seconds`)),
    timeout * 1000,
  );
  try {
    const { ok, status, body } = await fetch(url, {
      signal: AbortSignal.any([signal, stalled.signal]),
    });
    if (!ok) await body?.cancel();
    if ([401, 403, 404].includes(status))
      throw new LocaleError(
        `${url.split("?")[0]}: HTTP ${status}. There is no such model, or you cannot have it from ` +
          "this server. Name another model or a folder with --model",
      );
    if (!ok || !body) throw new Error(`HTTP ${status}`);
    for await (const chunk of body) {
      timer.refresh();
      yield chunk;
    }
  } finally {
    clearTimeout(timer);
  }
}

async function save(
  chunks: AsyncIterable<Uint8Array>,
  { name, size, sha256 }: HubFile,
  folder: string,
  onBytes: (count: number) => void,
): Promise<void> {
  const path = join(folder, name);
  await mkdir(dirname(path), { recursive: true });
  removeAbandoned(dirname(path), true);
  const temporary = temporaryFor(path, 0);
  const hash = createHash("sha256");
  let received = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      hash.update(chunk);
      received += chunk.length;
      onBytes(chunk.length);
      yield chunk;
    }
  }
  try {
    await pipeline(counted(), createWriteStream(temporary, { flush: true }));
    if (size && received !== size) throw new Error(`${name} has ${received} of ${size} bytes`);
    if (sha256 && hash.digest("hex") !== sha256) throw new Error(`${name} arrived damaged`);
    await rename(temporary, path);
  } finally {
    await rm(temporary, { force: true });
  }
}
