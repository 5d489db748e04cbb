import { createHash } from "node:crypto";
import { hashedKey } from "../keys/hashed-key.js";
import { sourceKey } from "../keys/source-key.js";
import type { Settings } from "../segment/options.js";

// A function of the configuration may depend on anything: an import, a file, the environment. So it
// is known by its answers. The calls that a page made are kept, and made again to see if they hold.

/** For `variablesParser`, `second` lists the placeholders that it was given. */
type Call = [option: OwnOption, first: string, second: string | string[] | null];

const OPTIONS = ["key", "missingPolicy", "variablesParser"] as const;
type OwnOption = (typeof OPTIONS)[number];

type Second = string | undefined | ((value: string) => string);
type OwnFunction = (first: string, second: Second) => unknown;

export interface CallLog {
  calls: Call[];
  /** A digest of the results, and of what was made a variable. */
  answers: string;
}

export function isOwnFunction(value: unknown): value is OwnFunction {
  return typeof value === "function" && value !== sourceKey && value !== hashedKey;
}

/** Gives settings whose own functions note their calls, and a way to get those. */
export function watchCalls(settings: Settings): [Settings, () => CallLog | undefined] {
  const calls: Call[] = [];
  const answers: unknown[] = [];
  const watched: Record<string, OwnFunction> = {};
  for (const option of OPTIONS) {
    const own: unknown = settings[option];
    if (!isOwnFunction(own)) continue;
    watched[option] = (first, second) => {
      if (typeof second !== "function") {
        calls.push([option, first, second ?? null]);
        return answer(own, first, second, answers);
      }
      const given: string[] = [];
      calls.push([option, first, given]);
      const variable = (value: string): string => {
        const placeholder = second(value);
        given.push(placeholder);
        return placeholder;
      };
      return answer(own, first, variable, answers);
    };
  }
  const log = (): CallLog | undefined =>
    calls.length ? { calls, answers: digestOf(answers) } : undefined;
  return [{ ...settings, ...watched }, log];
}

export function answersHold(log: CallLog, settings: Settings): boolean {
  const answers: unknown[] = [];
  try {
    for (const [option, first, second] of log.calls) {
      let next = 0;
      const given = Array.isArray(second) ? () => second[next++] : (second ?? undefined);
      answer(settings[option] as OwnFunction, first, given, answers);
    }
    return digestOf(answers) === log.answers;
  } catch {
    // Building the page tells what is wrong.
    return false;
  }
}

/** Makes a call, and adds to `answers` all that the function gave. */
function answer(own: OwnFunction, first: string, second: Second, answers: unknown[]): unknown {
  const variable = (value: string): string => {
    answers.push([`${value}`]);
    return (second as (value: string) => string)(value);
  };
  const result = own(first, typeof second === "function" ? variable : second);
  answers.push(result);
  return result;
}

function digestOf(answers: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(answers)).digest("base64");
}
