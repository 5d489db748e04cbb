export { compileHTML, translateHTML } from "./html/compile.js";
export type { CompiledHTML } from "./html/compile.js";
export { middleware } from "./middleware/middleware.js";
export type { Middleware } from "./middleware/middleware.js";
export type { MiddlewareOptions } from "./middleware/options.js";
