import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "../serve.js";

/** A scratch home for a browser, and a proxy that refuses everything, so that it reaches only loopback. */
export async function createSandbox() {
  const home = mkdtempSync(join(tmpdir(), "txdom-browser-"));
  const proxy = await serve((_request, response) => response.writeHead(403).end());
  return {
    env: { PATH: process.env.PATH, HOME: home },
    proxyPort: Number(new URL(proxy.url).port),
    async close() {
      await proxy.close();
      rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
