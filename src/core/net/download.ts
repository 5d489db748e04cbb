import { isRecord } from "../expect.js";

export const DEADLINE_MS = 10_000;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Fetches `url`, and asks again while the answer is 202, "not ready", until the deadline. */
export async function download(
  url: string,
  headers?: Record<string, string>,
  deadline = DEADLINE_MS,
): Promise<Response> {
  const signal = AbortSignal.timeout(deadline);
  for (let pause = 100; ; pause = Math.min(pause * 2, 1000)) {
    const response = await fetch(url, { headers, signal });
    if (response.status > 304) throw Error(`HTTP ${response.status}`);
    if (response.status !== 202) return response;
    await sleep(pause);
  }
}

/** Reads a reply's JSON object. Unlike `response.json()`, it accepts a file saved as UTF-16. */
export async function readObject(response: Response): Promise<Record<string, unknown>> {
  const bytes = new Uint8Array(await response.arrayBuffer());
  const encoding = bytes[0] === 255 ? "utf-16le" : bytes[0] === 254 ? "utf-16be" : "utf-8";
  const value: unknown = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  if (!isRecord(value)) throw Error("it is not a JSON object");
  return value;
}
