import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { SlowestFirst } from "./test/support/slowest-first.js";

const whole = {
  include: ["test/**/*.test.js"],
  globalSetup: "test/support/report-missing.js",
};

/** The tests of the source itself. They need no build, no browser and no other program. */
const quick = {
  include: [
    "test/{cache,carry,catalogs,checks,codes,dom,exchange,html,locale,message,middleware,net,segment,urls}/*.test.js",
    "test/{cases,docs,sdk}.test.js",
    "test/{edge/with-translation,editor/text,engines/mask,init/survey,keys/lookup}.test.js",
    "test/http/{lru-cache,request-locale}.test.js",
  ],
  exclude: ["test/exchange/commands.test.js", "test/message/{hostile,limits}.test.js"],
  env: { TXDOM_QUICK_TESTS: "true" },
};

export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === "quick" ? quick : whole),
    // Loading the source and the emulators costs more than most files' tests, so a worker does it
    // once. A test must therefore put back whatever it changes in the process.
    isolate: false,
    maxWorkers: "100%",
    sequence: { sequencer: SlowestFirst },
    // Node loads the built files as it does for a user, without Vite's transform.
    server: { deps: { external: [/\/dist\//] } },
    alias: [
      {
        find: /^\.[./\w]*\/bundles\.js$/,
        replacement: fileURLToPath(new URL("test/support/built-bundles.js", import.meta.url)),
      },
    ],
    restoreMocks: true,
    // These deadlines only end a test that hangs, so each is long enough for a busy machine.
    expect: { poll: { timeout: 30_000 } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
