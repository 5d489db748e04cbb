export type { EdgeOptions } from "./edge/options.js";
export { withTranslation } from "./edge/with-translation.js";
export type { CompiledHTML } from "./html/compile.js";
export { compileHTML, translateHTML } from "./html/compile.js";
