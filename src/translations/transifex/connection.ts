import { setTimeout as sleep } from "node:timers/promises";
import { createDeadline, type Deadline } from "../../core/net/deadline.js";
import { listAt, parseJSON, textAt } from "../net/json.js";
import { type Outgoing, type Reply, request, type RetryPolicy } from "../net/request.js";

const FIRST_POLL_MS = 100;
const LONGEST_POLL_MS = 2000;
const MAX_REDIRECTS = 5;
/** A longer body is a proxy's page. It is not cut short, which could leave half a secret. */
const LONGEST_QUOTED_BODY = 300;

/** How long to wait for a service, and whom to tell. */
export interface Patience extends Pick<RetryPolicy, "onWait" | "signal"> {
  /** Each job or download may take this many seconds. */
  timeout: number;
}

export class HTTPError extends Error {
  readonly status: number;

  constructor({ status, body }: Reply) {
    const errors = listAt(parseJSON(body), "errors").map(describeError).join("; ");
    const quoted = body.length > LONGEST_QUOTED_BODY ? "" : body.replace(/\s+/g, " ");
    super(`HTTP ${status} ${errors || quoted}`.trim());
    this.status = status;
  }
}

/** An item of the `errors` of a reply or a job. */
export function describeError(error: unknown): string {
  if (typeof error === "string") return error;
  return textAt(error, "detail") || textAt(error, "title") || JSON.stringify(error);
}

export function readJSON(reply: Reply): unknown {
  if (!reply.ok) throw new HTTPError(reply);
  const json = parseJSON(reply.body);
  if (json === undefined) throw new Error("the reply is not JSON");
  return json;
}

/** The requests of one job or download, under one deadline. The credentials go to `host` alone. */
export class Connection {
  readonly #host: string;
  readonly #headers: Record<string, string>;
  readonly #policy: RetryPolicy & { deadline: Deadline };

  constructor(host: string, headers: Record<string, string>, { timeout, ...policy }: Patience) {
    this.#host = host.replace(/\/+$/, "");
    this.#headers = headers;
    this.#policy = { ...policy, deadline: createDeadline(timeout) };
  }

  /** `target` is a path below the host, or a URL that the service gave. */
  async send(target: string, outgoing: Outgoing = {}, policy: RetryPolicy = {}): Promise<Reply> {
    const url = new URL(target.startsWith("/") ? this.#host + target : target, this.#host);
    if (url.origin !== new URL(this.#host).origin)
      throw new Error(`the service links to ${url.origin}, where the credentials may not go`);
    return request(url, { ...outgoing, headers: this.#headers }, { ...this.#policy, ...policy });
  }

  /**
   * Gets `path` until `isPending` no longer holds, and follows a redirect to a stored file. The
   * work goes on however busy the service is, so only the deadline ends the asking.
   */
  async poll(path: string, isPending: (reply: Reply) => boolean): Promise<Reply> {
    const { deadline, signal } = this.#policy;
    for (let wait = FIRST_POLL_MS; ; wait = Math.min(wait * 2, LONGEST_POLL_MS)) {
      const reply = await this.send(path, {}, { attempts: Infinity });
      if (!isPending(reply)) return this.#follow(reply, this.#host + path);
      await sleep(Math.min(wait, deadline.timeLeft()), undefined, { signal });
    }
  }

  /** A redirect is followed without the credentials, as a stored file's address is signed. */
  async #follow(reply: Reply, from: string | URL, redirects = 0): Promise<Reply> {
    const location = reply.headers.get("location");
    if (!isRedirect(reply) || !location) return reply;
    if (redirects === MAX_REDIRECTS) throw new Error("there are too many redirects");
    const url = new URL(location, from);
    return this.#follow(await request(url, {}, this.#policy), url, redirects + 1);
  }
}

function isRedirect({ status }: Reply): boolean {
  return status >= 300 && status < 400;
}
