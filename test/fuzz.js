// Runs the generated tests with new seeds until the minutes are up: npm run fuzz -- [minutes]
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { join } from "node:path";

const VITEST = join(import.meta.dirname, "../node_modules/vitest/vitest.mjs");
const TESTS = [
  "message/hostile",
  "message/plural",
  "dom/properties",
  "html/compile",
  "html/compiled-page",
];
/** A round takes a few minutes, so one that passes this hangs. */
const HANG_MS = 20 * 60_000;

const minutes = Number(process.argv[2] ?? 5);
if (!(minutes > 0)) {
  console.error("Usage: npm run fuzz -- [minutes]");
  process.exit(2);
}

for (const end = Date.now() + minutes * 60_000; Date.now() < end;) {
  const env = { FUZZ_SEED: `${randomInt(2 ** 31)}`, FUZZ_SCALE: "2" };
  const flags = ["run", "--reporter=dot", ...TESTS.map((name) => `test/${name}.test.js`)];
  const { status } = spawnSync(process.execPath, [VITEST, ...flags], {
    env: { ...process.env, ...env },
    stdio: "inherit",
    timeout: HANG_MS,
  });
  if (status !== 0) {
    const variables = Object.entries(env).map((pair) => pair.join("="));
    console.error(`To see it again: ${variables.join(" ")} npx vitest ${flags.join(" ")}`);
    process.exit(1);
  }
}
