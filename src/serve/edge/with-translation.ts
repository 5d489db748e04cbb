import { expectArgument, expectFields } from "../../core/expect.js";
import type { Context } from "../http/catalog-store.js";
import { CONDITIONS, RANGE_FIELDS } from "../http/conditions.js";
import type { Exchange } from "../http/exchange.js";
import { isHTML, onlyReads, type ReplyHead, type RequestHead } from "../http/message.js";
import { mayBePage } from "../http/request-kind.js";
import { transifexSource } from "../http/transifex-source.js";
import { PageTranslator } from "../http/translator.js";
import { readUpTo, sourcePage, tooLarge } from "./body.js";
import { givenSource } from "./given-source.js";
import { EDGE_TYPES, type EdgeOptions } from "./options.js";

// A worker has 128 MB, and a page takes some forty times its size while it is translated.
const DEFAULT_MAX_PAGE_BYTES = 2 * 2 ** 20;
const DEFAULT_CACHE_BYTES = 16 * 2 ** 20;

type Ask = (request: Request) => Response | Promise<Response>;

/** Wraps a handler of the Fetch API, and translates the HTML that it sends. */
export function withTranslation<Rest extends unknown[]>(
  handler: (request: Request, ...rest: Rest) => Response | Promise<Response>,
  options: EdgeOptions<Rest>,
): (request: Request, ...rest: Rest) => Promise<Response> {
  expectArgument(typeof handler === "function", "handler", "a function");
  expectFields(options, "options", EDGE_TYPES);
  const given = options as EdgeOptions;
  const { catalogs, token, maxPageBytes = DEFAULT_MAX_PAGE_BYTES } = given;
  expectArgument(!catalogs !== !token, "options", "either catalogs or a token");
  const source = catalogs ? givenSource(catalogs, given) : transifexSource(given);
  const translator = new PageTranslator(source, given, DEFAULT_CACHE_BYTES);

  return async (request, ...rest) => {
    // `fetch` would take a worker's environment for its options, and follow the visitor's redirects.
    const ask: Ask =
      (handler as unknown) === fetch
        ? (forwarded) => fetch(forwarded, { redirect: "manual" })
        : (forwarded) => handler(forwarded, ...rest);
    const exchange = await translator.open(requestHead(request), contextOf(rest));
    const { redirect } = exchange;
    if (redirect)
      return new Response(null, {
        status: redirect.status,
        headers: { Location: redirect.location },
      });
    const response = await askHandler(request, exchange, ask);
    if (!exchange.concerns(replyHead(response))) return response;
    const reply = replyHead(response, new Headers(response.headers));
    if (!exchange.review(reply)) return withBody(response.body, response, reply);
    const translated = await translate(response, reply, exchange, maxPageBytes);
    if (request.method !== "HEAD") return translated;
    discard(translated);
    return new Response(null, translated);
  };
}

function requestHead({ method, url, headers }: Request): RequestHead {
  const { host, pathname, search } = new URL(url);
  const header = (name: string): string | undefined => headers.get(name) ?? undefined;
  return { method, target: pathname + search, host, mount: "", header };
}

function replyHead(response: Response, headers = response.headers): ReplyHead & ResponseInit {
  return { status: response.status, headers, type: headers.get("content-type") ?? undefined };
}

function contextOf(values: unknown[]): Context {
  type Keeper = { waitUntil?: Context["keepAlive"] } | undefined;
  // The search starts at the end, since a worker's environment may have a binding of any name.
  const keeper = (values as Keeper[]).findLast((value) => typeof value?.waitUntil === "function");
  return { values, keepAlive: keeper && ((work) => keeper.waitUntil?.(work)) };
}

/** Calls the handler, and calls it again if it applied a condition or a range to a page. */
async function askHandler(request: Request, exchange: Exchange, ask: Ask): Promise<Response> {
  if (!exchange.changesPages) return ask(request);
  const forwarded = forward(request, exchange);
  const headers = new Headers(forwarded.headers);
  const first = await ask(forwarded);
  const isPartial = request.method === "HEAD" || [206, 304, 416].includes(first.status);
  if (!isPartial || !onlyReads(exchange.request) || !exchange.isAboutPage(replyHead(first)))
    return first;
  for (const name of [...CONDITIONS, ...RANGE_FIELDS]) headers.delete(name);
  const whole = await ask(new Request(forwarded, { method: "GET", headers }));
  const isPage = isHTML(replyHead(whole).type);
  discard(isPage ? first : whole);
  return isPage ? whole : first;
}

function forward(request: Request, { target, kind, request: asked }: Exchange): Request {
  // Some hosts can decode no content coding but gzip.
  const codings = asked.header("accept-encoding") ?? "";
  const narrows = mayBePage(kind) && /br|zstd|\*/i.test(codings);
  if (target === asked.target && !narrows) return request;
  const forwarded = new Request(new URL(request.url).origin + target, request);
  if (narrows) {
    const gzip = /\bgzip[^,]*/i.exec(codings)?.[0];
    forwarded.headers.set("Accept-Encoding", gzip ?? "identity");
  }
  return forwarded;
}

async function translate(
  response: Response,
  reply: ReplyHead & ResponseInit,
  exchange: Exchange,
  limit: number,
): Promise<Response> {
  const body = response.body && (await readUpTo(response.body, limit));
  if (body instanceof ReadableStream) exchange.giveUp(reply, tooLarge(limit));
  else if (!body?.length) exchange.finishEmpty(reply);
  else {
    const page = await sourcePage(body, reply, limit).catch((error) =>
      exchange.giveUp(reply, error),
    );
    const finished = page ? exchange.finish(reply, page) : undefined;
    if (finished) {
      reply.headers.delete("Content-Encoding");
      return new Response(finished.length ? (finished as BodyInit) : null, reply);
    }
  }
  return withBody(body, response, reply);
}

/** With `response` as the model, workerd knows whether the body is compressed already. */
function withBody(body: BodyInit | null, response: Response, { headers }: ResponseInit): Response {
  const copy = new Response(body, response);
  for (const name of [...copy.headers.keys()]) copy.headers.delete(name);
  new Headers(headers).forEach((value, name) => copy.headers.append(name, value));
  return copy;
}

function discard({ body }: Response): void {
  body?.cancel().catch(() => {});
}
