import { localize } from "./browser/localize.js";
import { startFromScriptTag } from "./browser/script-tag.js";

export * from "./index.js";

export const page = startFromScriptTag(localize);
