import { runInThisContext } from "node:vm";
import { InputError, messageOf } from "../../../core/input-error.js";
import { hashedKey } from "../../../core/keys/hashed-key.js";
import { sourceKey } from "../../../core/keys/source-key.js";
import type { Settings } from "../../../core/segment/options.js";
import { readBundle } from "./bundles.js";

type AnyFunction = (...values: unknown[]) => unknown;

/** The options that the browser must run too, where they are functions. */
const SENT = ["variablesParser", "key", "missingPolicy"] as const;

/** Whether the configuration has a function of the owner's that shapes the pages. */
export function hasOwnFunction(settings: Settings): boolean {
  return SENT.some(
    (option) => typeof settings[option] === "function" && !builtInOf(settings[option], option),
  );
}

/** A function of the configuration as code for the browser. */
export function codeOfFunction(value: unknown, option: string): string {
  const builtIn = builtInOf(value, option);
  if (builtIn === hashedKey) return `(()=>{${readBundle("hashed-key")};return exported})()`;
  return builtIn ? "undefined" : expressionOf(value, option);
}

/**
 * A function reaches the browser as its text, without the variables around it. The build runs that
 * same text, so that it fails here and not in front of visitors.
 */
export function withPortableFunctions(settings: Settings): Settings {
  const portable: Record<string, AnyFunction> = {};
  for (const option of SENT) {
    const value = settings[option];
    if (typeof value !== "function" || builtInOf(value, option)) continue;
    const alone = runInThisContext(expressionOf(value, option)) as AnyFunction;
    const guarded: AnyFunction = (...values) => {
      try {
        return alone(...values);
      } catch (error) {
        throw error instanceof ReferenceError ? notPortable(option, error) : error;
      }
    };
    // Its text, which is what gets sent, stays the owner's.
    portable[option] = Object.assign(guarded, { toString: () => String(value) });
  }
  return { ...settings, ...portable };
}

/** The configuration imports its own copy of these, so they are known by what they do. */
function builtInOf(value: unknown, option: string): typeof sourceKey | undefined {
  const makeKey = value as typeof sourceKey;
  const builtIn = [sourceKey, hashedKey].find(({ name }) => name === makeKey.name);
  return option === "key" && builtIn && makeKey("a", "b") === builtIn("a", "b")
    ? builtIn
    : undefined;
}

function expressionOf(value: unknown, option: string): string {
  const text = String(value);
  let failure: unknown;
  // The second is for a method, such as `key(string) { … }`.
  for (const expression of [`(${text})`, `Object.values({${text}})[0]`]) {
    try {
      runInThisContext(expression);
      return expression;
    } catch (error) {
      failure = error;
    }
  }
  throw notPortable(option, failure);
}

function notPortable(option: string, cause: unknown): InputError {
  return new InputError(
    `the build sends ${option} to the browser, so it may use nothing from outside itself: ${messageOf(cause)}`,
  );
}
