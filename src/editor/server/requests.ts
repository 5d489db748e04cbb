import type { IncomingMessage } from "node:http";
import { isRecord } from "../../arguments/expect.js";
import type { Actions } from "../protocol.js";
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

const SHAPES: Record<keyof Actions, Record<string, Test>> = {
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
    base: recordOf({ state: isText, text: isText }),
  },
  add: { strings: listOf(recordOf(KEYED_STRING)) },
};

export function isAction(name: string): name is keyof Actions {
  return Object.hasOwn(SHAPES, name);
}

/** The JSON of a request, if it has the shape that its action takes. */
export async function readRequest(request: IncomingMessage, name: keyof Actions): Promise<unknown> {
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
