import type { IncomingMessage, ServerResponse } from "node:http";
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2";
import { expectArgument, expectFields } from "../../core/expect.js";
import type { Context } from "../http/catalog-store.js";
import type { Exchange } from "../http/exchange.js";
import { PageCache } from "../http/page-cache.js";
import { transifexSource } from "../http/transifex-source.js";
import { PageTranslator } from "../http/translator.js";
import { folderSource } from "./folder-source.js";
import { type NodeRequest, type NodeResponse, requestHead } from "./heads.js";
import { MaskingCache } from "./masking-cache.js";
import { MIDDLEWARE_TYPES, type MiddlewareOptions } from "./options.js";
import { handleReply } from "./reply.js";

const DEFAULT_CACHE_BYTES = 64 * 2 ** 20;

/** In Node, work outlives its request by itself. */
const CONTEXT: Context = { values: [], keepAlive: () => {} };

type Next = (error?: unknown) => void;

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: Next) => void;

type Http2Middleware = (
  request: Http2ServerRequest,
  response: Http2ServerResponse,
  next: Next,
) => void;

/** For Express, Connect and Node's own servers: translates the HTML that later handlers send. */
export function middleware(options: MiddlewareOptions): Http2Middleware & Middleware {
  expectFields(options, "options", MIDDLEWARE_TYPES);
  const { catalogs, token } = options;
  expectArgument(!catalogs !== !token, "options", "either catalogs or a token");
  const source = catalogs ? folderSource(catalogs, options) : transifexSource(options);
  // A selector that tests the value of an attribute might test that of a token.
  const Cache = String(options.ignoreSelector).includes("=") ? PageCache : MaskingCache;
  const translator = new PageTranslator(source, options, DEFAULT_CACHE_BYTES, Cache);
  void translator.loadAll(CONTEXT);

  return (request: NodeRequest, response: NodeResponse, next: Next) => {
    /** Tells whether the request goes on to the handlers. */
    function apply(exchange: Exchange): boolean {
      const { redirect } = exchange;
      if (redirect) {
        response.statusCode = redirect.status;
        response.setHeader("Location", redirect.location);
        response.end();
        return false;
      }
      request.url = exchange.target;
      if (response.locals) Object.assign(response.locals, { locale: exchange.locale });
      handleReply(request, response, exchange);
      return true;
    }
    const opened = translator.open(requestHead(request), CONTEXT);
    if (opened instanceof Promise) void opened.then(apply).then((goesOn) => goesOn && next(), next);
    else if (apply(opened)) next();
  };
}
