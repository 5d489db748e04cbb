import { answerConditions, answerRange, CONDITIONS, RANGE_FIELDS } from "../http/conditions.js";
import type { Exchange } from "../http/exchange.js";
import { isHTML, onlyReads } from "../http/message.js";
import { mayBePage } from "../http/request-kind.js";
import { NodeReplyHead, type NodeRequest, type NodeResponse } from "./heads.js";
import { intercept, type Treatment, watchType } from "./intercept.js";
import { bufferedPage, narrowCodings } from "./source-page.js";

/** A browser's request for such a path is safe to turn from HEAD into GET. */
const PLAIN_PAGE = /^[^?]*(\/|\.html?)(\?|$)/i;

/**
 * Applies `exchange` to the reply that later handlers give. They answer only once, so conditions and
 * ranges are kept from them while the reply may be a page, and answered here if it is none.
 */
export function handleReply(
  request: NodeRequest,
  response: NodeResponse,
  exchange: Exchange,
): void {
  const reply = new NodeReplyHead(response);
  const asked = exchange.request;
  const withholds = exchange.changesPages && onlyReads(asked);
  const withheld = new Set<string>();

  function withhold(names: string[]): void {
    for (const name of names) {
      if (asked.header(name) === undefined) continue;
      withheld.add(name);
      delete request.headers[name];
    }
  }
  function askForWholePage(): void {
    withhold([...CONDITIONS, ...RANGE_FIELDS]);
    Object.assign(request, { method: "GET" });
    // express.static has read Range by now, but drops it for an If-Range that does not match.
    if (!withheld.has("range")) return;
    withheld.add("if-range");
    request.headers["if-range"] = '"translated"';
  }
  function restoreRequest(): void {
    if (withholds) Object.assign(request, { method: asked.method });
    for (const name of withheld) {
      if (asked.header(name) === undefined) delete request.headers[name];
      else request.headers[name] = asked.header(name);
    }
  }
  function treat(): Treatment {
    if (exchange.concerns(reply) && exchange.review(reply)) return "hold";
    restoreRequest();
    if (!withheld.size) return "pass";
    if (answerConditions(asked, reply)) return [0, 0];
    return (withheld.has("range") && answerRange(asked, reply)) || "pass";
  }

  if (exchange.changesPages && mayBePage(exchange.kind)) narrowCodings(request);
  if (withholds) {
    const isVisit = PLAIN_PAGE.test(exchange.target) && asked.header("accept")?.includes("html");
    if (isVisit) askForWholePage();
    else if (exchange.kind === "page") withhold([...CONDITIONS, ...RANGE_FIELDS]);
    // Ranges are left to the handler, since cutting one here means reading all bytes before it.
    else if (exchange.kind === "unsure") withhold(CONDITIONS);
  }
  watchType(response, (type) => {
    reply.namedType = type;
    if (withholds && isHTML(type)) askForWholePage();
    else restoreRequest();
  });
  intercept(response, {
    treat,
    giveUp(error) {
      exchange.giveUp(reply, error);
      restoreRequest();
    },
    replace(bytes) {
      if (!bytes.length) exchange.finishEmpty(reply);
      const body = bytes.length ? exchange.finish(reply, bufferedPage(bytes, reply)) : bytes;
      restoreRequest();
      return body ?? bytes;
    },
  });
}
