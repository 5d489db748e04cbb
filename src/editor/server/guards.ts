import type { IncomingMessage } from "node:http";

/** Any port, as a tunnel may forward another. Any other name may be one that DNS rebinding lent. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** An answer other than success, with a sentence for the person at the editor. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Refuses what does not come from the owner's own tab or tools. */
export function checkRequest({ headers, method }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(headers.host ?? "")) {
    throw new HttpError(403, "txdom dev answers only as localhost or 127.0.0.1");
  }
  const isRead = method === "GET" || method === "HEAD";
  if (!isRead && headers.origin !== `http://${headers.host}`) {
    throw new HttpError(403, "only the editor's own page may write");
  }
  const isForeign = /-site$/.test(headers["sec-fetch-site"] ?? "");
  if (isForeign && headers["sec-fetch-dest"] !== "document") {
    throw new HttpError(403, "other sites may link to this server, but not load from it");
  }
  // A worker would outlive this run, and answer for the editor and for whatever uses the port next.
  if (headers["service-worker"]) throw new HttpError(403, "txdom dev serves no service worker");
}
