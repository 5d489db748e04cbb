import { createHash } from "node:crypto";
import { pickFields } from "../arguments/expect.js";
import type { Settings } from "../segment/options.js";
import { OPTION_TYPES } from "../segment/options.js";
import { readBundle } from "./bundles.js";
import { codeOfFunction } from "./portable-functions.js";
import { OWN_FOLDER } from "./site-root.js";

/** A script that the build adds to the site. */
export interface ScriptFile {
  file: string;
  code: string;
  /** Its SHA-256, in base64. */
  digest: string;
}

/** The options are in the script, as a strict policy allows no code in the page. */
export function liveScript(locales: string[], picker: boolean, settings: Settings): ScriptFile {
  const options = { ...pickFields(settings, OPTION_TYPES), onError: undefined, locales, picker };
  const fields = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const code =
        typeof value === "function" ? codeOfFunction(value, name) : JSON.stringify(value);
      return `${name}:${code}`;
    });
  const code = `((liveOptions)=>{${readBundle("live")}})({${fields.join()}});\n`;
  return scriptFile("live", code);
}

export function redirectScript(): ScriptFile {
  return scriptFile("redirect", readBundle("redirect"));
}

function scriptFile(name: string, code: string): ScriptFile {
  const digest = createHash("sha256").update(code).digest("base64");
  return { file: `${OWN_FOLDER}/${name}.js`, code, digest };
}
