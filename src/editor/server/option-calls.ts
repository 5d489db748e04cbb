import type { Settings } from "../../segment/options.js";
import type { Answer, Call } from "../protocol.js";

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

/** Settings that add each use of their functions to `calls`. */
export function recordingCalls(settings: Settings, calls: Call[]): Settings {
  const { key, variablesParser } = settings;
  const recording = { ...settings };
  if (key) {
    recording.key = (string, context) => {
      calls.push(["key", string, context ?? ""]);
      return key(string, context);
    };
  }
  if (variablesParser) {
    recording.variablesParser = (text, variable) => {
      calls.push(["variablesParser", text]);
      return variablesParser(text, variable);
    };
  }
  return recording;
}
