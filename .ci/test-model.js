// Prints the folder in which the tests look for their model.
import { TEST_MODEL } from "../test/support/programs.js";

console.log(TEST_MODEL);
