import type { OutgoingHttpHeader, OutgoingHttpHeaders } from "node:http";
import { MAX_PAGE_SIZE } from "../../hosts/html/template.js";
import type { ByteRange } from "../http/conditions.js";
import type { NodeResponse } from "./heads.js";

/** A body is passed on as it comes, held until it ends, or cut to a range of bytes. */
export type Treatment = "pass" | "hold" | ByteRange;

interface Interceptor {
  /** Called once, when the status and headers are known and may still change. */
  treat(): Treatment;
  /** Gives the body to send for the one that was held, and may change the headers. */
  replace(body: Buffer): Uint8Array;
  /** The held body goes out as it is. */
  giveUp(error: Error): void;
}

type Method = (...values: unknown[]) => unknown;
type Methods = Record<"writeHead" | "write" | "end" | "flushHeaders" | "setHeader", Method>;
type Headers = OutgoingHttpHeaders | OutgoingHttpHeader[];

/** Calls `onType` as soon as a handler names the type of its reply. */
export function watchType(response: NodeResponse, onType: (type: string) => void): void {
  const methods = response as unknown as Methods;
  const { setHeader } = methods;
  methods.setHeader = (name, value) => {
    if (/^content-type$/i.test(name as string)) onType(String(value));
    return setHeader.call(response, name, value);
  };
}

/** Lets `interceptor` see a reply's headers before they are sent, and replace its body. */
export function intercept(response: NodeResponse, interceptor: Interceptor): void {
  const methods = response as unknown as Methods;
  const { writeHead, write, end, flushHeaders } = methods;
  let treatment: Treatment | undefined;
  const treat = (): Treatment => {
    treatment ??= interceptor.treat();
    return treatment;
  };
  const held: Buffer[] = [];
  let size = 0;

  function hold(values: unknown[]): void {
    const chunk = chunkIn(values);
    held.push(chunk);
    size += chunk.length;
  }
  function release(): Buffer {
    treatment = "pass";
    Reflect.deleteProperty(response, "headersSent");
    const chunks = held.splice(0).filter(({ length }) => length);
    return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
  }
  function cut(values: unknown[], [start, stop]: ByteRange): Buffer {
    const chunk = chunkIn(values);
    const part = chunk.subarray(Math.max(0, start - size), Math.max(0, stop - size));
    size += chunk.length;
    return part;
  }
  function accept(values: unknown[]): true {
    // Error handlers check `headersSent`, so as not to append a second page to half of the first.
    if (treatment === "hold" && !response.headersSent)
      Object.defineProperty(response, "headersSent", { value: true, configurable: true });
    const callback = callbackIn(values);
    if (callback) process.nextTick(callback);
    return true;
  }

  methods.writeHead = (status, ...rest) => {
    if (treatment && treatment !== "hold") return writeHead.call(response, status, ...rest);
    const [reason, headers] = typeof rest[0] === "string" ? rest : [undefined, rest[1] ?? rest[0]];
    response.statusCode = status as number;
    if (reason) response.statusMessage = reason as string;
    setHeaders(response, (headers ?? {}) as Headers);
    return treat() === "hold" ? response : writeHead.call(response, response.statusCode);
  };
  methods.flushHeaders = () => treat() === "hold" || flushHeaders.call(response);
  methods.write = (...values) => {
    const how = treat();
    if (how === "pass") return write.apply(response, values);
    if (how !== "hold") {
      const part = cut(values, how);
      return part.length ? write.call(response, part, callbackIn(values)) : accept(values);
    }
    hold(values);
    if (size <= MAX_PAGE_SIZE) return accept(values);
    const body = release();
    interceptor.giveUp(new RangeError("the page is larger than the limit of 32 MiB"));
    return write.call(response, body, callbackIn(values));
  };
  methods.end = (...values) => {
    const how = treat();
    if (how === "pass") return end.apply(response, values);
    if (how === "hold") hold(values);
    const body = how === "hold" ? interceptor.replace(release()) : cut(values, how);
    // HTTP/2's `end` calls `write`.
    treatment = "pass";
    const callback = callbackIn(values);
    // The compression package takes a callback only as an event.
    if (callback) response.once("finish", callback);
    return end.call(response, body.length ? body : undefined);
  };
}

/** The chunk is copied, because the caller may reuse its buffer. */
function chunkIn([chunk, encoding]: unknown[]): Buffer {
  if (typeof chunk === "string")
    return Buffer.from(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : "utf8");
  return Buffer.from(chunk instanceof Uint8Array ? chunk : []);
}

function callbackIn(values: unknown[]): Method | undefined {
  return values.find((value) => typeof value === "function") as Method | undefined;
}

function setHeaders(response: NodeResponse, headers: Headers): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value as string);
    return;
  }
  const flat = (Array.isArray(headers[0]) ? headers.flat() : headers) as string[];
  for (let at = 0; at < flat.length; at += 2) response.removeHeader(flat[at]);
  for (let at = 0; at < flat.length; at += 2) response.appendHeader(flat[at], flat[at + 1]);
}
