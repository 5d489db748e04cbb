import { A_BOOLEAN, A_LIST, expectArgument } from "../core/expect.js";
import { hashedKey } from "../core/keys/hashed-key.js";
import { sourceKey } from "../core/keys/source-key.js";
import { type LocalizeOptions, localizeTypes } from "./options.js";
import type { Page } from "./page.js";

type Callback = (...values: unknown[]) => unknown;

/** Calls `localize` with the `data-*` attributes of the running script, if they name catalogs. */
export function startFromScriptTag(localize: (options: LocalizeOptions) => Page): Page | undefined {
  // Turbo and htmx run the scripts in each new body, and the first run looks after that body too.
  const running = (globalThis as { TransifexDOM?: { page?: Page } }).TransifexDOM?.page;
  if (running) return running;
  const data = (globalThis.document?.currentScript as HTMLElement | null)?.dataset;
  if (data?.catalog == null && data?.token == null) {
    if (data?.locales) console.warn("tx-native-dom: data-locales needs data-catalog or data-token");
    return undefined;
  }
  const options: Record<string, unknown> = {};
  for (const [name, type] of Object.entries(localizeTypes())) {
    const text = data[name];
    if (text == null) continue;
    const [accepts] = type;
    if (type === A_BOOLEAN) options[name] = text !== "false";
    else if (type === A_LIST) options[name] = text.match(/[^\s,]+/g) ?? [];
    else options[name] = !accepts(text) && accepts(Object) ? functionNamed(text, name) : text;
  }
  try {
    return localize(options);
  } catch (error) {
    // The error is not rethrown, because the script must still define its global.
    console.error(error);
    return undefined;
  }
}

/** The function is looked up at each call, so the page may define it after this script. */
function functionNamed(name: string, option: string): Callback {
  const builtIn: Record<string, unknown> = { hashedKey, sourceKey };
  return (...values) => {
    const found = builtIn[name] ?? (globalThis as Record<string, unknown>)[name];
    expectArgument(typeof found === "function", `${option} "${name}"`, "a global function");
    return (found as Callback)(...values);
  };
}
