import type { IncomingMessage } from "node:http";
import { isRecord } from "../../core/expect.js";
import { type State, STATES } from "../../translations/catalogs/entry.js";
import type { ServerActions } from "../protocol.js";
import { HttpError } from "./guards.js";

const MAX_BODY_SIZE = 32 * 2 ** 20;

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";

function listOf(test: Test): Test {
  return (value) => Array.isArray(value) && value.every(test);
}

function recordOf(tests: Record<string, Test>): Test {
  return (value) =>
    isRecord(value) && Object.entries(tests).every(([name, test]) => test(value[name]));
}

const isWritten: Test = (value) => isText(value) && value !== "";
const KEYED_STRING = { key: isWritten, string: isWritten, meta: isRecord };

const isTextIfAny: Test = (value) => value === undefined || isText(value);
const isEntry = recordOf({
  state: (value) => STATES.includes(value as State),
  text: isText,
  previousSource: isTextIfAny,
  previousText: isTextIfAny,
  dismissed: (value) => value === undefined || listOf(isText)(value),
});

const SHAPES: Record<keyof ServerActions, Record<string, Test>> = {
  session: {},
  stamps: {},
  extract: {},
  page: { path: isText },
  call: { call: listOf(isText) },
  entries: { locale: isText, keys: listOf(isText) },
  progress: { locale: isText },
  save: {
    ...KEYED_STRING,
    locale: isText,
    text: isText,
    base: isEntry,
  },
  put: {
    locale: isText,
    changes: listOf(recordOf({ key: isWritten, base: isEntry, entry: isEntry })),
  },
  search: { locale: isText, query: isText, limit: Number.isInteger },
  preview: { locale: isText, find: isText, replace: isText, limit: Number.isInteger },
  similar: { locale: isText, key: isText, string: isText },
  draft: { locale: isText, key: isText },
  add: { strings: listOf(recordOf(KEYED_STRING)) },
};

export function isAction(name: string): name is keyof ServerActions {
  return Object.hasOwn(SHAPES, name);
}

/** The JSON of a request, if it has the shape that its action takes. */
export async function readRequest(
  request: IncomingMessage,
  name: keyof ServerActions,
): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BODY_SIZE) throw new HttpError(413, "the request is larger than 32 MiB");
    chunks.push(chunk);
  }
  let body: unknown;
  try {
    body = JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, "the request is not JSON");
  }
  if (!recordOf(SHAPES[name])(body)) throw new HttpError(400, `this is no request for "${name}"`);
  return body;
}
