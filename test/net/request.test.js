import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { createDeadline } from "../../src/core/net/deadline.ts";
import { request } from "../../src/translations/net/request.ts";
import { serve } from "../support/serve.js";

const SOON = { "retry-after-ms": "1" };

/** Gives `answers` in turn, then 200. Each is `[status, headers]`, or a handler of the response. */
async function answering(...answers) {
  const bodies = [];
  const server = await serve(async (incoming, response) => {
    bodies.push(await text(incoming));
    const answer = answers.shift() ?? [200];
    if (typeof answer === "function") answer(response);
    else response.writeHead(...answer).end(`reply ${bodies.length}`);
  });
  onTestFinished(server.close);
  return { url: server.url, bodies };
}

/** The first wait, which is not sat out. */
async function firstWait(answer) {
  const { url } = await answering(answer);
  const stop = new AbortController();
  let first;
  const onWait = (wait) => {
    first = wait;
    stop.abort();
  };
  await expect(request(url, {}, { signal: stop.signal, onWait })).rejects.toThrow(/abort/);
  return first;
}

test.each([408, 409, 429, 500, 502, 503, 504, 529])("%i is tried again", async (status) => {
  const { url, bodies } = await answering([status, SOON]);
  const reply = await request(url, { method: "POST", body: "é" });
  expect(reply).toMatchObject({ status: 200, ok: true, body: "reply 2" });
  expect(bodies).toEqual(["é", "é"]);
});

test.each([302, 400, 401, 404, 456, 501])("%i is handed back", async (status) => {
  const { url } = await answering([status, { location: "/elsewhere" }]);
  expect(await request(url, {})).toMatchObject({ status, ok: false, body: "reply 1" });
});

test("the last reply is handed back when the attempts are spent, or it is final", async () => {
  const busy = Array(9).fill([429, SOON]);
  expect((await request((await answering(...busy)).url, {})).body).toBe("reply 6");
  const isFinal = ({ body }) => body === "reply 2";
  expect((await request((await answering(...busy)).url, {}, { isFinal })).body).toBe("reply 2");
});

test.each([
  [{}, 500],
  [{ "retry-after": "7" }, 7000],
  [{ "retry-after": "7", "retry-after-ms": "6500" }, 6500],
  [{ "retry-after": "soon" }, 500],
  [{ "retry-after": "-3" }, 500],
  [{ "retry-after": "Wed, 21 Oct 2015 07:28:00 GMT" }, 500],
])("%j makes it wait %i ms", async (headers, milliseconds) => {
  expect(await firstWait([429, headers])).toEqual({ milliseconds, cause: "HTTP 429" });
});

test("a 429 that names no time is waited out for the whole window, twice at most", async () => {
  const { url, bodies } = await answering([503, SOON], ...Array(9).fill([429]));
  const waits = [];
  const onWait = ({ milliseconds }) => waits.push(milliseconds);
  expect(await request(url, {}, { rateWindow: 20, onWait })).toMatchObject({ status: 429 });
  expect(waits).toEqual([1, 20, 20]);
  expect(bodies).toHaveLength(4);
});

test("a request with a limit of its own outlasts that of fetch", async () => {
  const slow = (response) => setTimeout(() => response.end("late"), 1600);
  const { url } = await answering([200], slow, slow);
  await fetch(url);
  const name = Symbol.for(
    `undici.globalDispatcher.${parseInt(process.versions.undici) < 8 ? 1 : 2}`,
  );
  const usual = globalThis[name];
  onTestFinished(() => void (globalThis[name] = usual));
  globalThis[name] = {
    dispatch: (options, handler) =>
      usual.dispatch({ ...options, headersTimeout: options.headersTimeout ?? 100 }, handler),
  };
  const [plain, patient] = await Promise.allSettled([
    request(url, {}, { attempts: 1 }),
    request(url, {}, { attempts: 1, attemptTimeout: 60_000 }),
  ]);
  expect(plain.reason.message).toContain("Headers Timeout");
  expect(patient.value.body).toBe("late");
});

test("Retry-After may be a date", async () => {
  const date = new Date(Date.now() + 200_000).toUTCString();
  const { milliseconds } = await firstWait([503, { "retry-after": date }]);
  expect(milliseconds).toBeGreaterThan(100_000);
  expect(milliseconds).toBeLessThanOrEqual(200_000);
});

test.each([
  ["100", { deadline: createDeadline(90) }],
  ["86400", {}],
])("a wait of %s s that cannot be afforded is not begun", async (seconds, policy) => {
  const { url } = await answering([429, { "retry-after": seconds }]);
  expect(await request(url, {}, policy)).toMatchObject({ status: 429 });
});

test.each([
  ["before the reply", (response) => response.destroy()],
  ["in the body", (response) => response.write("half", () => response.destroy())],
])("a connection that breaks %s is tried again", async (_when, answer) => {
  expect((await request((await answering(answer)).url, {})).body).toBe("reply 2");
});

test("a stalled attempt is given up, and so is the whole at its deadline", async () => {
  const { url } = await answering(...Array(9).fill(() => {}));
  const waits = [];
  const policy = { attemptTimeout: 100, attempts: 2, onWait: ({ cause }) => waits.push(cause) };
  await expect(request(url, {}, policy)).rejects.toThrow("no reply within 0.1 seconds");
  expect(waits).toEqual(["no reply within 0.1 seconds"]);
  await expect(request(url, {}, { deadline: createDeadline(0.2) })).rejects.toThrow(/within 0.2 s/);
});

test("a refused connection fails at once", async () => {
  const { url, close } = await serve(() => {});
  await close();
  await expect(request(url, {}, { onWait: expect.unreachable })).rejects.toThrow("fetch failed");
});
