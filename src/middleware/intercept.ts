import type { OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { MAX_PAGE_SIZE } from "../html/template.js";

export interface Interceptor {
  /** Called once, when the status and headers are known. Tells whether to hold the body back. */
  holds(): boolean;
  /** Gives the body to send for the one that was held, and may change the headers. */
  replace(body: Buffer): Buffer | undefined;
  /** The body is past the limit, and goes out as it is. */
  giveUp(): void;
}

type Method = (...values: unknown[]) => unknown;
type Headers = OutgoingHttpHeaders | OutgoingHttpHeader[];

/** Lets `interceptor` see a reply's headers before they are sent, and replace its body. */
export function intercept(response: ServerResponse, interceptor: Interceptor): void {
  const methods = response as unknown as Record<
    "writeHead" | "write" | "end" | "flushHeaders",
    Method
  >;
  const { writeHead, write, end, flushHeaders } = methods;
  let isHolding: boolean | undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  const holds = (): boolean => (isHolding ??= interceptor.holds());

  function keep([chunk, encoding]: unknown[]): void {
    if (typeof chunk === "string")
      chunks.push(
        Buffer.from(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : "utf8"),
      );
    // A copy: the caller may fill its buffer again.
    else if (chunk instanceof Uint8Array) chunks.push(Buffer.from(chunk));
    else return;
    size += chunks.at(-1)!.length;
  }
  function release(): Buffer {
    isHolding = false;
    Reflect.deleteProperty(response, "headersSent");
    return chunks.length === 1 ? chunks.pop()! : Buffer.concat(chunks.splice(0));
  }
  const callbackIn = (values: unknown[]): Method | undefined =>
    values.find((value) => typeof value === "function") as Method | undefined;

  methods.writeHead = (status, ...rest) => {
    if (isHolding === false) return writeHead.call(response, status, ...rest);
    response.statusCode = status as number;
    if (typeof rest[0] === "string") response.statusMessage = rest.shift() as string;
    setHeaders(response, (rest.at(-1) ?? {}) as Headers);
    return holds() ? response : writeHead.call(response, status);
  };
  methods.flushHeaders = () => holds() || flushHeaders.call(response);
  methods.write = (...values) => {
    if (!holds()) return write.apply(response, values);
    // Error handlers ask this, lest they append a second page to half of the first.
    if (!size) Object.defineProperty(response, "headersSent", { value: true, configurable: true });
    keep(values);
    const callback = callbackIn(values);
    if (size > MAX_PAGE_SIZE) {
      const held = release();
      interceptor.giveUp();
      return write.call(response, held, callback);
    }
    if (callback) process.nextTick(callback);
    return true;
  };
  methods.end = (...values) => {
    if (!holds()) return end.apply(response, values);
    keep(values);
    const body = interceptor.replace(release());
    const callback = callbackIn(values);
    // The compression package takes a callback only as an event.
    if (callback) response.once("finish", callback);
    return end.call(response, body);
  };
}

function setHeaders(response: ServerResponse, headers: Headers): void {
  if (!Array.isArray(headers)) {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value!);
    return;
  }
  const flat = (Array.isArray(headers[0]) ? headers.flat() : headers) as string[];
  for (let at = 0; at < flat.length; at += 2) response.removeHeader(flat[at]);
  for (let at = 0; at < flat.length; at += 2) response.appendHeader(flat[at], flat[at + 1]);
}
