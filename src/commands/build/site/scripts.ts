import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ENGINE_KEY } from "../../../browser/page-scripts/engine-file.js";
import { type EnginePart, keepParts } from "../../../browser/page-scripts/optional-parts.js";
import { pickFields } from "../../../core/expect.js";
import { about } from "../../../core/input-error.js";
import { OPTION_TYPES, type Settings } from "../../../core/segment/options.js";
import type { Project } from "../../../project/project.js";
import { PICKER_SCRIPT } from "../pages/picker-script.js";
import { OWN_FOLDER } from "../pages/site-root.js";
import { readBundle } from "./bundles.js";
import { enginePartsOf } from "./engine-parts.js";
import { codeOfFunction } from "./portable-functions.js";

/** A script that the build adds to the site. */
export interface ScriptFile {
  file: string;
  code: string;
  /** Its SHA-256, in base64. */
  digest: string;
  /** The script that this one fetches when it needs it. */
  fetches?: ScriptFile;
}

/** With the version in its URL, no page meets a script that was cached with other options. */
export function queryOf({ digest }: ScriptFile): string {
  return `?v=${digest.replace(/\W/g, "").slice(0, 8)}`;
}

/** The options are in the scripts, as a strict policy allows no code in the page. */
export function liveScript(project: Project, locales: string[], settings: Settings): ScriptFile {
  const picker = !!project.options.picker;
  const engine = codeOfEngine(enginePartsOf(project, settings));
  const value = `{...${engine},options:${codeOfOptions(settings)}}`;
  const fetches = scriptFile("engine", `globalThis[Symbol.for("${ENGINE_KEY}")]??=${value};\n`);
  const options = JSON.stringify({ locales, picker, engine: `engine.js${queryOf(fetches)}` });
  const loader = `((liveOptions)=>{${readBundle("live")}})(${options});\n`;
  if (listsItsStrings(project)) return scriptFile("live", fetches.code + loader);
  return { ...scriptFile("live", loader), fetches };
}

/** `page.getStringsJSON()` answers at once, which under a strict policy needs the engine beforehand. */
function listsItsStrings({ site, listing }: Project): boolean {
  return listing.files.some((file) => {
    if (!/\.(m?js|html?)$/i.test(file)) return false;
    const path = join(site, file);
    return about(path, () => readFileSync(path)).includes("getStringsJSON");
  });
}

/** What the script of a copy is made from. */
export interface RuntimeCode {
  /** The options of the script, as code. */
  options: string;
  parts: EnginePart[];
}

const runtimes = new WeakMap<RuntimeCode, ScriptFile>();

/** The script of a copy whose own scripts write text. It has the engine, as it must run before them. */
export function runtimeScript(runtime: RuntimeCode): ScriptFile {
  let script = runtimes.get(runtime);
  if (!script) {
    const values = `${runtime.options},${codeOfEngine(runtime.parts)}`;
    script = scriptFile(
      "runtime",
      `((liveOptions,engine)=>{${readBundle("runtime")}})(${values});\n`,
    );
    runtimes.set(runtime, script);
  }
  return script;
}

let routedSource: ScriptFile | undefined;

/** The script that keeps a source page's picker in step with a router. */
export function routedSourceScript(): ScriptFile {
  routedSource ??= scriptFile("routed-source", readBundle("routed-source"));
  return routedSource;
}

function codeOfEngine(parts: EnginePart[]): string {
  return `(()=>{${keepParts(readBundle("engine"), parts)};return exported})()`;
}

/** The library's options as code for the browser. */
export function codeOfOptions(settings: Settings): string {
  const options = { ...pickFields(settings, OPTION_TYPES), onError: undefined };
  const fields = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]: [string, unknown]) => {
      const code =
        typeof value === "function" ? codeOfFunction(value, name) : JSON.stringify(value);
      return `${name}:${code}`;
    });
  return `{${fields.join()}}`;
}

/** The one script of a page with copies, for its picker and its redirect. */
export function switchScript(picker: boolean, redirect: boolean): ScriptFile | undefined {
  const forPicker = picker ? PICKER_SCRIPT : "";
  if (redirect) return scriptFile("redirect", forPicker + readBundle("redirect"));
  return picker ? scriptFile("picker", forPicker) : undefined;
}

function scriptFile(name: string, code: string): ScriptFile {
  const digest = createHash("sha256").update(code).digest("base64");
  return { file: `${OWN_FOLDER}/${name}.js`, code, digest };
}
