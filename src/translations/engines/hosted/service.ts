import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../../core/input-error.js";
import { createDeadline } from "../../../core/net/deadline.js";
import { parseJSON, textAt } from "../../net/json.js";
import { type Reply, request, type Wait } from "../../net/request.js";
import { BatchError } from "../engine.js";

/** With all its attempts and waits, a request may take this many times the timeout. */
const TIMEOUTS_IN_DEADLINE = 3;
/** Engines limit the texts or tokens of a moving minute. */
const RATE_WINDOW_MS = 61_000;
const DETAIL_LENGTH = 300;
const ABOUT_KEY = /api[ _-]?key/i;
/** llama.cpp reports a prompt that is too long with status 500, so the text has to tell. */
const ABOUT_SIZE = /context.(size|length|window)/i;

export interface EngineAccess {
  /** This replaces the engine's usual address. */
  url: string | undefined;
  key: string | undefined;
  /** The environment variable that the key comes from. */
  keyName: string;
  /** Each attempt may take this many seconds. */
  timeout: number;
  onWait: (wait: Wait) => void;
}

/** An engine's JSON API. It turns each bad reply into the error that says how to go on. */
export class EngineApi {
  readonly #base: string;
  readonly #connection: EngineAccess;
  readonly #headers: Record<string, string>;
  #busyUntil = 0;

  constructor(usualUrl: string, connection: EngineAccess, headers: Record<string, string> = {}) {
    this.#base = (connection.url ?? usualUrl).replace(/\/+$/, "");
    this.#connection = connection;
    this.#headers = { accept: "application/json", "content-type": "application/json", ...headers };
  }

  /** Posts `body`, or gets `path` if there is none. */
  async call(path: string, body: object | undefined, signal: AbortSignal): Promise<unknown> {
    // People give the whole endpoint as often as its base.
    const url = this.#base.replace(/\/(v2\/translate|translate|chat\/completions)$/, "") + path;
    let reply: Reply;
    try {
      reply = await this.#send(url, body, signal);
    } catch (error) {
      signal.throwIfAborted();
      throw new InputError(`${url}: ${messageOf(error)}`);
    }
    if (!reply.ok) throw this.#errorOf(url, reply);
    const json = parseJSON(reply.body);
    if (json === undefined) throw new InputError(`${url}: the reply is not JSON`);
    return json;
  }

  async #send(url: string, body: object | undefined, signal: AbortSignal): Promise<Reply> {
    const { timeout, onWait } = this.#connection;
    // When the service tells one request to wait, those that have yet to start wait too.
    while (performance.now() < this.#busyUntil)
      await sleep(this.#busyUntil - performance.now(), undefined, { signal });
    const outgoing = body ? { method: "POST", body: JSON.stringify(body) } : {};
    return request(
      url,
      { ...outgoing, headers: this.#headers },
      {
        signal,
        attemptTimeout: timeout * 1000,
        deadline: createDeadline(timeout * TIMEOUTS_IN_DEADLINE),
        rateWindow: RATE_WINDOW_MS,
        isFinal: ({ body }) => body.includes("insufficient_quota") || ABOUT_SIZE.test(body),
        onWait: (wait) => {
          this.#busyUntil = Math.max(this.#busyUntil, performance.now() + wait.milliseconds);
          onWait(wait);
        },
      },
    );
  }

  #errorOf(url: string, { status, body, headers }: Reply): Error {
    const { key, keyName } = this.#connection;
    // The key is hidden before the text is cut short, or half of it could be left.
    const detail = key ? detailOf(body).replaceAll(key, "[secret]") : detailOf(body);
    const message = `HTTP ${status}${detail && `: ${detail.slice(0, DETAIL_LENGTH)}`}`;
    const stop = (advice = ""): Error => new InputError(`${url}: ${message}${advice}`);
    if (status === 401 || status === 403 || (status === 400 && ABOUT_KEY.test(detail)))
      return stop(`; ${key ? "check" : "set"} the environment variable ${keyName}`);
    if ([400, 413, 422].includes(status) || ABOUT_SIZE.test(body)) return new BatchError(message);
    if (status < 400) return stop("; redirects are not followed, so name the final address");
    const retryAfter = headers.get("retry-after");
    if (status === 429 && !retryAfter && !body.includes("quota"))
      return stop("; if the limit counts texts, lower --batch-size and --concurrency");
    return stop(retryAfter ? ` (Retry-After: ${retryAfter})` : "");
  }
}

/** Each engine has its own shape of error. A proxy's HTML page tells nothing more than its status. */
function detailOf(body: string): string {
  // Gemini puts its error in a list.
  const [json] = [parseJSON(body)].flat();
  return textAt(json, "error", "message") || textAt(json, "error") || textAt(json, "message");
}
