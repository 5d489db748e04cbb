import type { IncomingMessage, ServerResponse } from "node:http";
import { intercept } from "./intercept.js";
import type { Body, Translated } from "./page-cache.js";
import type { Choice } from "./request-locale.js";

const HTML = /^\s*text\/html\s*(;|$)/i;

/** They describe the source's bytes. */
const OUTDATED = ["Last-Modified", "Accept-Ranges", "Content-MD5", "Content-Digest", "Repr-Digest"];

function addVary(response: ServerResponse, names: string[]): void {
  const present = `${response.getHeader("vary") ?? ""}`;
  const lacking = names.filter(
    (name) =>
      !present
        .toLowerCase()
        .split(/\s*,\s*/)
        .includes(name.toLowerCase()),
  );
  if (lacking.length && present !== "*")
    response.setHeader("Vary", [present, ...lacking].filter(Boolean).join(", "));
}

/** Calls `onHTML` as soon as the handler says that it sends HTML. */
function watchType(response: ServerResponse, onHTML: () => void): void {
  const { setHeader } = response;
  response.setHeader = (name, value) => {
    if (name.length === 12 && name.toLowerCase() === "content-type" && HTML.test(`${value}`))
      onHTML();
    return setHeader.call(response, name, value);
  };
}

/** Marks the HTML that goes out in the source language. */
export function labelReply(response: ServerResponse, { locale, vary }: Choice): void {
  watchType(response, () => {
    if (!response.hasHeader("content-language")) response.setHeader("Content-Language", locale);
    addVary(response, vary);
  });
}

/** Translates the reply to `request` if it turns out to be HTML. Every other reply is left alone. */
export function translateReply(
  request: IncomingMessage,
  response: ServerResponse,
  { locale, vary }: Choice,
  translate: (body: Body) => Translated,
  fail: (error: unknown) => void,
): void {
  const { method, headers } = request;
  const cached = headers["if-none-match"];

  /** The handler would answer HEAD, a range or a condition about the source, not the translation. */
  function askForWholePage(): void {
    if (method === "HEAD") request.method = "GET";
    if (method !== "GET" && method !== "HEAD") return;
    // express.static has read Range by now, but drops it for an If-Range that does not match.
    if (headers.range) headers["if-range"] = '"translated"';
    for (const name of ["range", "if-none-match", "if-modified-since"]) delete headers[name];
  }
  // For handlers that look at the request before they name a type.
  if (/^[^?]*(\/|\.html?)(\?|$)/i.test(request.url!) && headers.accept?.includes("text/html"))
    askForWholePage();
  watchType(response, askForWholePage);

  intercept(response, {
    holds() {
      request.method = method;
      if (!HTML.test(`${response.getHeader("content-type")}`)) return false;
      addVary(response, vary);
      const isDownload = /^attachment/i.test(`${response.getHeader("content-disposition")}`);
      return !isDownload && ![204, 206, 304].includes(response.statusCode);
    },
    giveUp: () => fail(new RangeError("the page is larger than the limit of 32 MiB")),
    replace(bytes) {
      if (!bytes.length) {
        // A handler that sends no body for HEAD has given the source's length.
        if (method === "HEAD")
          for (const name of [...OUTDATED, "Content-Length", "ETag"]) response.removeHeader(name);
        return undefined;
      }
      let page: Translated;
      try {
        const charset = /charset="?([\w:.-]+)/i.exec(`${response.getHeader("content-type")}`)?.[1];
        page = translate({
          bytes,
          charset,
          coding: `${response.getHeader("content-encoding") ?? "identity"}`.toLowerCase(),
        });
      } catch (error) {
        fail(error);
        return bytes;
      }
      for (const name of OUTDATED) response.removeHeader(name);
      response.setHeader("Content-Language", locale).setHeader("ETag", page.etag);
      const isFresh = cached === "*" || cached?.includes(page.etag.slice(2));
      if (isFresh && response.statusCode === 200 && (method === "GET" || method === "HEAD")) {
        response.statusCode = 304;
        response.statusMessage = "Not Modified";
        // Content-Type stays, so that a compressor adds the same Vary as to the whole reply.
        for (const name of ["Content-Length", "Content-Encoding", "Transfer-Encoding"])
          response.removeHeader(name);
        return undefined;
      }
      if (response.hasHeader("transfer-encoding")) response.removeHeader("Transfer-Encoding");
      response
        .setHeader("Content-Type", "text/html; charset=utf-8")
        .setHeader("Content-Length", page.bytes.length);
      request.method = method;
      return page.bytes;
    },
  });
}
