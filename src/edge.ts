export type { EdgeOptions } from "./serve/edge/options.js";
export { withTranslation } from "./serve/edge/with-translation.js";
export type { CompiledHTML } from "./hosts/html/compile.js";
export { compileHTML, translateHTML } from "./hosts/html/compile.js";
