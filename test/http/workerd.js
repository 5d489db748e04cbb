import { join } from "node:path";
import { build } from "esbuild";
import { Miniflare, Response } from "miniflare";
import { overHTTP1 } from "./client.js";

export const EDGE = join(import.meta.dirname, "../../src/edge.ts");

/** Runs a module in workerd, with no compatibility flag. Its `fetch` reaches only `origin`. */
export async function startWorker(contents, { origin, ...options } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: { "tx-native-dom/edge": EDGE },
    bundle: true,
    format: "esm",
    write: false,
  });
  const worker = new Miniflare({
    cf: false,
    host: "127.0.0.1",
    compatibilityDate: "2024-01-01",
    modules: [{ type: "ESModule", path: "worker.mjs", contents: outputFiles[0].text }],
    outboundService: origin
      ? { external: { address: new URL(origin).host, http: {} } }
      : () => new Response(null, { status: 502 }),
    ...options,
  });
  const url = (await worker.ready).origin;
  return { url, get: overHTTP1(url), worker, close: () => worker.dispose() };
}
