import type { Options } from "../../segment/options.js";
import type { EditorHost } from "../bridge.js";

/** The site's options. Those that are functions give the answers of the real ones on the server. */
export function optionsOf(host: EditorHost): Options {
  const { options, functions } = host.session;
  const own = structuredClone(options);
  if (functions.includes("key")) {
    own.key = (string, context = "") => host.answer(["key", string, context]).result;
  }
  if (functions.includes("variablesParser")) {
    own.variablesParser = (text, variable) => {
      const { result, values } = host.answer(["variablesParser", text]);
      for (const value of values) variable(value);
      return result;
    };
  }
  return own;
}
