import { answerCall } from "../../browser/remote-options.js";
import type { Settings } from "../../core/segment/options.js";
import type { Answer, Call } from "../protocol.js";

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

export function answerAll(calls: Call[], settings: Settings): [Call, Answer][] {
  return calls.map((call) => [call, answerCall(call, settings)]);
}
