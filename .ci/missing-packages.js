// Prints the Debian packages that the tests need and this machine lacks, one a line.
import { missingPrograms } from "../test/support/programs.js";

for (const { packages } of missingPrograms()) console.log(packages.join("\n"));
