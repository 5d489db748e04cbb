export { compileHTML, translateHTML } from "./hosts/html/compile.js";
export type { CompiledHTML } from "./hosts/html/compile.js";
export { middleware } from "./serve/node/middleware.js";
export type { Middleware } from "./serve/node/middleware.js";
export type { MiddlewareOptions } from "./serve/node/options.js";
