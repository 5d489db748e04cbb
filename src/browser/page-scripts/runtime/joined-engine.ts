import type { Engine } from "../engine-file.js";

/** The build wraps the runtime in a function that has this parameter. */
declare const engine: Engine;

export const { LiveStrings, TxNativeDOM } = engine;
