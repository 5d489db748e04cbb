import { isAbsolute, join } from "node:path";
import { isRecord } from "../core/expect.js";

/** What an option accepts. `Given` is what the owner may write, and `Value` what commands get. */
export interface ValueType<Given, Value> {
  /** What stands for the value in the help, such as `<folder>`. A switch has none. */
  readonly argument?: string;
  readonly choices?: readonly string[];
  /** Checks a value of the configuration, whose folder is `folder`. It throws a sentence if it is wrong. */
  readonly read: (value: unknown, folder: string) => Value;
  /** Checks a flag's text in the same way. `earlier` is its value so far, if the flag is repeated. */
  readonly parse?: (text: string, earlier?: never) => unknown;
  /** This is never set: it only carries the type. */
  readonly given?: Given;
}

/** A value that is one piece of text. `check` converts it, or gives nothing if it is not `expected`. */
export function text<Value, Given = string>(
  argument: string,
  expected: string,
  check: (text: string) => Value | undefined,
): ValueType<Given, Value> {
  const read = (value: unknown): Value => {
    const isText = typeof value === "string" || typeof value === "number";
    const checked = isText ? check(String(value)) : undefined;
    if (checked === undefined) throw new Error(`It must be ${expected}.`);
    return checked;
  };
  return { argument, read, parse: read };
}

export function anyText(argument: string): ValueType<string, string> {
  return text(argument, "a text", (given) => given);
}

export const SWITCH: ValueType<boolean, boolean> = {
  read(value) {
    if (typeof value !== "boolean") throw new Error("It must be true or false.");
    return value;
  },
};

/** A path in the configuration starts from that file's folder. */
export function path(argument: "<folder>" | "<file>"): ValueType<string, string> {
  const { read, parse } = text(argument, "a path", (given) => given);
  return {
    argument,
    parse,
    read(value, folder) {
      const given = read(value, folder);
      return isAbsolute(given) ? given : join(folder, given);
    },
  };
}

export function oneOf<const Choice extends string>(
  argument: string,
  choices: readonly Choice[],
): ValueType<Choice, Choice> {
  const find = (given: string): Choice | undefined => choices.find((choice) => choice === given);
  return { ...text<Choice, Choice>(argument, `one of ${choices.join(", ")}`, find), choices };
}

export function number(argument: string, least: number, most: number): ValueType<number, number> {
  return text(argument, `a number from ${least} to ${most}`, (given) => {
    const value = Number(given.replace(/%$/, ""));
    return given && value >= least && value <= most ? value : undefined;
  });
}

/** `split` cuts one text into items. By default, commas and spaces part them. */
export function list(
  argument: string,
  split = (given: string): string[] => given.match(/[^\s,]+/g) ?? [],
): ValueType<string | readonly string[], string[]> {
  const { read } = text(argument, "a text, or a list of texts", split);
  return {
    argument,
    read: (value, folder) => [value].flat().flatMap((item) => read(item, folder)),
    parse: (given, earlier: string[] = []) => [...earlier, ...split(given)],
  };
}

/** An object with a value for each of some locales. Only the configuration can give one. */
export function byLocale<Value>(
  faultIn: (value: unknown) => string | undefined,
): ValueType<Readonly<Record<string, Value>>, Readonly<Record<string, Value>>> {
  return {
    read(values) {
      if (!isRecord(values)) throw new Error("It must be an object with a key for each locale.");
      for (const [locale, value] of Object.entries(values)) {
        const fault = faultIn(value);
        if (fault) throw new Error(`${locale}: ${fault}`);
      }
      return values as Record<string, Value>;
    },
  };
}

/** A folder for each of some locales. */
export const FOLDER_BY_LOCALE: ValueType<
  Readonly<Record<string, string>>,
  Readonly<Record<string, string>>
> = {
  read(values, folder) {
    const isPath = (value: unknown): boolean => !!value && typeof value === "string";
    const given = byLocale<string>((value) => (isPath(value) ? undefined : "It must be a path."));
    const entries = Object.entries(given.read(values, folder));
    return Object.fromEntries(
      entries.map(([locale, value]) => [locale, path("<folder>").read(value, folder)]),
    );
  },
};

export const PORT = text<number, number>("<number>", "a whole number from 0 to 65535", (given) =>
  /^\d+$/.test(given) && Number(given) < 2 ** 16 ? Number(given) : undefined,
);

/** One of the parts into which a build is split. `index` starts at 1. */
export interface Shard {
  index: number;
  count: number;
}

export const SHARD = text<Shard>("<part>", "a part such as 2/5, counted from 1", (given) => {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(given.trim())?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : undefined;
});

export const WEB_URL = text("<url>", "a URL such as https://example.com", webUrl);

export const SITE_ADDRESS = text(
  "<url>",
  "a URL such as https://example.com, or a path such as /docs/",
  (given) => (/^\/(?![/\\])[^?#]*$/.test(given) ? given : webUrl(given)),
);

function webUrl(given: string): string | undefined {
  return /^https?:\/\/[^?#]+$/i.test(given) && URL.canParse(given) ? given : undefined;
}
