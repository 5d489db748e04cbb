import { missingPrograms } from "./programs.js";

/** Says after the run which tests were skipped for want of a program. CI may skip none. */
export function setup() {
  const missing = missingPrograms();
  if (!missing.length) return undefined;
  const list = missing.map(({ name, checks }) => `  ${name}: ${checks}`).join("\n");
  const packages = missing.flatMap(({ packages }) => packages).join(" ");
  const advice = `On Debian: apt-get install ${packages}`;
  if (process.env.CI === "true") throw new Error(`The tests need:\n${list}\n${advice}`);
  return () => console.warn(`\nTESTS WERE SKIPPED, for want of:\n${list}\n${advice}\n`);
}
