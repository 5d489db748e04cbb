export type { Config } from "./project/options.js";
