import { setTimeout as sleep } from "node:timers/promises";
import type { Deadline } from "./deadline.js";

const DEFAULT_ATTEMPTS = 6;
const FIRST_WAIT_MS = 500;
const LONGEST_OWN_WAIT_MS = 16_000;
/** A service that asks for more has run out of quota, and its reply says more than a silent wait. */
const LONGEST_ASKED_WAIT_MS = 300_000;

/** A connection that broke or stalled. A wrong address or certificate stays wrong. */
const PASSING_FAULT = /^(ECONNRESET|EPIPE|ETIMEDOUT|EAI_AGAIN|UND_ERR_(SOCKET|\w+_TIMEOUT))$/;

/** A response, read to its end. */
export interface Reply {
  status: number;
  ok: boolean;
  headers: Headers;
  body: string;
}

export interface Wait {
  milliseconds: number;
  /** Such as "HTTP 429". */
  cause: string;
}

export interface RetryPolicy {
  /** The default is 6. `Infinity` leaves the limit to the deadline. */
  attempts?: number;
  /** For each attempt, in milliseconds. */
  attemptTimeout?: number;
  deadline?: Deadline;
  /** Ends an attempt or a wait at once. */
  signal?: AbortSignal;
  /** Whether a reply that is usually worth another attempt is not, such as a 429 for a spent quota. */
  isFinal?: (reply: Reply) => boolean;
  onWait?: (wait: Wait) => void;
}

export type Outgoing = Pick<RequestInit, "method" | "headers" | "body">;

/**
 * Sends a request, and again while the service is busy or the connection breaks. Resolves with the
 * last reply, whatever its status. A redirect is not followed, so credentials go to `url` alone.
 */
export async function request(
  url: string | URL,
  outgoing: Outgoing,
  policy: RetryPolicy = {},
): Promise<Reply> {
  const { attempts = DEFAULT_ATTEMPTS, deadline, signal } = policy;
  for (let attempt = 1; ; attempt++) {
    const ownWait = Math.min(FIRST_WAIT_MS * 2 ** (attempt - 1), LONGEST_OWN_WAIT_MS);
    const outcome = await attemptOnce(url, outgoing, policy);
    const timeLeft = (): number =>
      Math.min(deadline?.timeLeft() ?? Infinity, LONGEST_ASKED_WAIT_MS);
    let wait: Wait;
    if (outcome instanceof Error) {
      if (ownWait > timeLeft() || attempt >= attempts) throw outcome;
      wait = { milliseconds: ownWait, cause: outcome.message };
    } else {
      if (!isPassing(outcome.status) || policy.isFinal?.(outcome)) return outcome;
      const milliseconds = askedWait(outcome.headers) ?? ownWait;
      if (attempt >= attempts || milliseconds > timeLeft()) return outcome;
      wait = { milliseconds, cause: `HTTP ${outcome.status}` };
    }
    policy.onWait?.(wait);
    await sleep(wait.milliseconds, undefined, { signal });
  }
}

/** Returns an error that may pass, and throws any other. */
async function attemptOnce(
  url: string | URL,
  outgoing: Outgoing,
  { attemptTimeout = Infinity, deadline, signal }: RetryPolicy,
): Promise<Reply | Error> {
  const limit = Math.min(attemptTimeout, deadline?.timeLeft() ?? Infinity);
  const timeout = new AbortController();
  const timer = limit < Infinity ? setTimeout(() => timeout.abort(), limit) : undefined;
  try {
    const response = await fetch(url, {
      ...outgoing,
      redirect: "manual",
      signal: signal ? AbortSignal.any([signal, timeout.signal]) : timeout.signal,
    });
    const { status, ok, headers } = response;
    return { status, ok, headers, body: await response.text() };
  } catch (error) {
    signal?.throwIfAborted();
    if (timeout.signal.aborted) return new Error(`no reply within ${secondsIn(limit)} seconds`);
    const { cause } = error as { cause?: NodeJS.ErrnoException };
    if (cause && PASSING_FAULT.test(cause.code ?? ""))
      return new Error(`the connection broke (${cause.message})`);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export function secondsIn(milliseconds: number): number {
  return Math.round(milliseconds / 100) / 10;
}

function isPassing(status: number): boolean {
  return [408, 409, 429].includes(status) || (status >= 500 && status !== 501);
}

/** `Retry-After` holds seconds or a date. Some services say it more exactly in `Retry-After-Ms`. */
function askedWait(headers: Headers): number | undefined {
  const after = headers.get("retry-after") ?? "";
  const candidates = [
    Number(headers.get("retry-after-ms")),
    /^[\d.-]*$/.test(after) ? Number(after) * 1000 : Date.parse(after) - Date.now(),
  ];
  return candidates.find((milliseconds) => milliseconds > 0);
}
