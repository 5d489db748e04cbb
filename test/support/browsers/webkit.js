import { spawn } from "node:child_process";
import { once } from "node:events";
import { vi } from "vitest";
import { programPath } from "../programs.js";
import { serve } from "../serve.js";
import { createSandbox } from "./sandbox.js";

const capabilities = (proxyPort) => ({
  timeouts: { script: 120_000 },
  proxy: {
    proxyType: "manual",
    httpProxy: `127.0.0.1:${proxyPort}`,
    sslProxy: `127.0.0.1:${proxyPort}`,
    noProxy: ["127.0.0.1"],
  },
  "webkitgtk:browserOptions": { binary: programPath("webkit"), args: ["--automation"] },
});

/** WebKitGTK has no headless mode and no client on npm: this is plain WebDriver, under Xvfb. */
export async function openWebKit() {
  const sandbox = await createSandbox();
  const driver = await startDriver(sandbox.env);
  const stop = () => driver.stop().finally(sandbox.close);
  try {
    await vi.waitFor(() => driver.send("GET", "/status"), { timeout: 100_000, interval: 100 });
    const { sessionId } = await driver.send("POST", "/session", {
      capabilities: { alwaysMatch: capabilities(sandbox.proxyPort) },
    });
    const session = `/session/${sessionId}`;
    return {
      goto: (url) => driver.send("POST", `${session}/url`, { url }),
      evaluate: (expression) =>
        driver.send("POST", `${session}/execute/sync`, {
          script: `return ${expression}`,
          args: [],
        }),
      close: () => driver.send("DELETE", session).finally(stop),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function startDriver(env) {
  // The driver cannot pick a free port and tell it.
  const { url, close } = await serve(() => {});
  await close();
  const child = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${new URL(url).port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...env, TMPDIR: env.HOME, NO_AT_BRIDGE: "1", WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  const exited = once(child, "exit");
  return {
    async send(method, path, body) {
      const response = await fetch(url + path, { method, body: body && JSON.stringify(body) });
      const { value } = await response.json();
      if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
      return value;
    },
    async stop() {
      if (child.exitCode === null) process.kill(-child.pid);
      await exited;
    },
  };
}
