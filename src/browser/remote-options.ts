// The editor and the crawl run the segmenter in a page, with options that stay in Node.

import { pickFields } from "../core/expect.js";
import { OPTION_TYPES, type Options, type Settings } from "../core/segment/options.js";

/** A use of an option that is a function. It runs on the server, where its module's imports are. */
export type Call = ["key", string: string, context: string] | ["variablesParser", text: string];

export interface Answer {
  result: string;
  /** What a parser made variables of, in order. */
  values: string[];
}

/** The options as JSON, and the names of those that are functions. */
export interface SentOptions {
  options: Options;
  functions: Call[0][];
}

export function sendOptions(settings: Settings): SentOptions {
  return {
    options: { ...pickFields(settings, OPTION_TYPES), missingPolicy: "source" },
    functions: (["key", "variablesParser"] as const).filter((name) => settings[name]),
  };
}

/** Returns the site's options, in which each function asks the real one on the server. */
export function optionsOf(
  { options, functions }: SentOptions,
  answer: (call: Call) => Answer,
): Options {
  const own = structuredClone(options);
  if (functions.includes("key")) {
    own.key = (string, context = "") => answer(["key", string, context]).result;
  }
  if (functions.includes("variablesParser")) {
    own.variablesParser = (text, variable) => {
      const { result, values } = answer(["variablesParser", text]);
      for (const value of values) variable(value);
      return result;
    };
  }
  return own;
}

/** Runs `key` or `variablesParser` for the browser. */
export function answerCall(call: Call, { key, variablesParser, spelling }: Settings): Answer {
  if (call[0] === "key") return { result: key?.(call[1], call[2] || undefined) ?? "", values: [] };
  const [, text] = call;
  const taken = new Set(text.match(spelling.pattern));
  const values: string[] = [];
  let next = 0;
  // The segmenter numbers variables in this way too, so the parser sees the same placeholders.
  const result = variablesParser?.(text, (value) => {
    values.push(`${value}`);
    while (taken.has(spelling.spell(next))) next++;
    return spelling.spell(next++);
  });
  return { result: result ?? text, values };
}
