import { setTimeout as sleep } from "node:timers/promises";
import type { Deadline } from "../../core/net/deadline.js";
import { PATIENT } from "./patient.js";

const DEFAULT_ATTEMPTS = 6;
const FIRST_WAIT_MS = 500;
const LONGEST_OWN_WAIT_MS = 16_000;
/** A service that asks for a longer wait has run out of quota, so its reply is reported at once. */
const LONGEST_ASKED_WAIT_MS = 300_000;
/** Each refusal may count towards a ban, as on LibreTranslate, so few windows are waited out. */
const MOST_WINDOWS = 2;

/** A connection that broke or stalled is tried again, but a wrong address or certificate is not. */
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
  /** Each attempt may take this many milliseconds. */
  attemptTimeout?: number;
  deadline?: Deadline;
  /** Ends an attempt or a wait at once. */
  signal?: AbortSignal;
  /** Whether a reply that is usually worth another attempt is not, such as a 429 for a spent quota. */
  isFinal?: (reply: Reply) => boolean;
  /** A 429 that names no time is taken for a limit on so many milliseconds, which are waited out. */
  rateWindow?: number;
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
  let windows = 0;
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
      const asked = askedWait(outcome.headers);
      const window = outcome.status === 429 && !asked ? policy.rateWindow : undefined;
      if (window && ++windows > MOST_WINDOWS) return outcome;
      const milliseconds = asked ?? window ?? ownWait;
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
      ...(timer && PATIENT),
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
