import { request as send } from "node:http";
import { join } from "node:path";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare, Response } from "miniflare";
import { overHTTP1 } from "./client.js";

export const EDGE = join(import.meta.dirname, "../../src/edge.ts");

/** Passes each request on as it is, so that the origin's codings and streams reach the worker. */
const forwardTo = (origin) => (request, response) => {
  const { method, url: path, headers } = request;
  const forwarded = send(origin, { method, path, headers }, (reply) => {
    response.writeHead(reply.statusCode, reply.rawHeaders);
    reply.pipe(response);
  });
  request.pipe(forwarded.on("error", () => response.destroy()));
  response.on("close", () => forwarded.destroy());
};

/** Runs a module in workerd, with no compatibility flag. Its `fetch` reaches only `origin`. */
export async function startWorker(contents, { origin, ...options } = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    alias: { "tx-native-dom/edge": EDGE },
    bundle: true,
    format: "esm",
    write: false,
  });
  const settings = convertV4MiniflareOptions({
    cf: false,
    host: "127.0.0.1",
    compatibilityDate: "2024-01-01",
    modules: [{ type: "ESModule", path: "worker.mjs", contents: outputFiles[0].text }],
    outboundService: origin
      ? { node: forwardTo(origin) }
      : () => new Response(null, { status: 502 }),
    ...options,
  });
  const worker = new Miniflare(settings);
  const url = (await worker.ready).origin;
  return { url, get: overHTTP1(url), worker, close: () => worker.dispose() };
}
