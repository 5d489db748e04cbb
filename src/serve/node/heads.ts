import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import type { Fields, ReplyHead, RequestHead } from "../http/message.js";

/** Express adds `baseUrl` and `locals`. */
export type NodeRequest = (IncomingMessage | Http2ServerRequest) & { baseUrl?: string };
export type NodeResponse = (ServerResponse | Http2ServerResponse) & { locals?: object };

/** Copies the request's head, so that it keeps the headers that are hidden from the handler. */
export function requestHead(request: NodeRequest): RequestHead {
  const { method = "GET", url = "/", baseUrl = "" } = request;
  const headers = { ...request.headers };
  return {
    method,
    target: url,
    host: String(headers[":authority"] ?? headers.host ?? ""),
    mount: baseUrl,
    header: (name) => headers[name]?.toString(),
  };
}

export class NodeReplyHead implements ReplyHead {
  readonly headers: Fields;
  /** The last type that the handler set. Express removes it again from a 304. */
  namedType: string | undefined;
  readonly #response: NodeResponse;

  constructor(response: NodeResponse) {
    this.#response = response;
    this.headers = {
      get: (name) =>
        response.hasHeader(name) ? [response.getHeader(name)].flat().join(", ") : null,
      set: (name, value) => void response.setHeader(name, value),
      append: (name, value) => void response.appendHeader(name, value),
      // Node would take the removal of an absent Transfer-Encoding as a ban on chunks.
      delete: (name) => void (response.hasHeader(name) && response.removeHeader(name)),
    };
  }

  get status(): number {
    return this.#response.statusCode;
  }

  set status(status: number) {
    const response = this.#response;
    response.statusCode = status;
    // HTTP/2 has no reason phrase, and warns of one.
    if (!("stream" in response)) response.statusMessage = STATUS_CODES[status] ?? "";
  }

  get type(): string | undefined {
    return this.headers.get("content-type") ?? (this.status === 304 ? this.namedType : undefined);
  }
}
