import { missingPrograms } from "./programs.js";

/** Says after the run which tests were skipped, and why. CI may lack no program. */
export function setup() {
  const notes = [];
  const missing = missingPrograms();
  if (missing.length) {
    const list = missing.map(({ name, checks }) => `  ${name}: ${checks}`).join("\n");
    const packages = missing.flatMap(({ packages }) => packages).join(" ");
    const advice = `On Debian: apt-get install ${packages}`;
    if (process.env.CI === "true") throw new Error(`The tests need:\n${list}\n${advice}`);
    notes.push(`TESTS WERE SKIPPED, for want of:\n${list}\n${advice}`);
  }
  if (!process.env.REAL_PAGES) {
    notes.push("The tests on real pages are skipped, as REAL_PAGES names no folder.");
  }
  return () => notes.forEach((note) => console.warn(`\n${note}\n`));
}
