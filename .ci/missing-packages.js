// Prints the Debian packages that the tests need and this machine lacks, one a line.
import { headlessShell, missingPrograms } from "../test/support/programs.js";

const packages = new Set(missingPrograms().flatMap(({ packages }) => packages));
// The tests can use a full Chromium, but take much longer in it.
if (!headlessShell() && !process.env.CHROMIUM_PATH) packages.add("chromium-headless-shell");

for (const name of packages) console.log(name);
