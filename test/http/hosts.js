import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createHTTP2Server } from "node:http2";
import express from "express";
import Fastify from "fastify";
import { withTranslation } from "../../src/edge.ts";
import { middleware } from "../../src/server.ts";
import { serve } from "../support/serve.js";
import { answer, CATALOGS, handleFetch, handleNode } from "./app.js";
import { byCalling, overHTTP1, overHTTP2 } from "./client.js";
import { startWorker } from "./workerd.js";

const onFailure = () => {};

/** Puts the middleware before a handler, as the docs do for servers other than Express. */
function translating(catalogs, handler) {
  const translate = middleware({ catalogs, onFailure });
  return (request, response) => translate(request, response, () => handler(request, response));
}

const withClient = ({ url, close }) => ({ get: overHTTP1(url), close });

/** Each starts the same application, given a folder with its catalogs. */
export const HOSTS = {
  "node:http": async (catalogs) => withClient(await serve(translating(catalogs, handleNode))),

  async "node:http2"(catalogs) {
    const server = createHTTP2Server(translating(catalogs, handleNode)).listen(0, "127.0.0.1");
    await once(server, "listening");
    const get = overHTTP2(`http://127.0.0.1:${server.address().port}`);
    return { get, close: () => new Promise((resolve) => server.close(resolve)) };
  },

  async Express(catalogs) {
    const app = express().use(middleware({ catalogs, onFailure }), (request, response) => {
      const [status, headers, body] = answer(request.url, request.headers);
      response.status(status).set(headers).end(body);
    });
    return withClient(await serve(app));
  },

  async Fastify(catalogs) {
    const app = Fastify({
      serverFactory: (handler) => createServer(translating(catalogs, handler)),
      forceCloseConnections: true,
    });
    // Routes are matched before any hook runs, so these show that the prefix is gone by then.
    for (const path of "/ /about /i /i.png /links /varied /own-cookie /go /download /deep".split(
      " ",
    ))
      app.get(path, send);
    app.setNotFoundHandler((_, reply) => send({ url: "/nowhere" }, reply));
    function send({ url, headers: asked }, reply) {
      const [status, headers, body] = answer(url, asked);
      reply
        .code(status)
        .headers(headers)
        .send(body ?? undefined);
    }
    const url = await app.listen({ port: 0, host: "127.0.0.1" });
    return withClient({ url, close: () => app.close() });
  },

  "the edge handler in Node": () => ({
    get: byCalling(withTranslation(handleFetch, { catalogs: CATALOGS, onFailure })),
    close() {},
  }),

  workerd: () =>
    startWorker(`
      import { withTranslation } from "tx-native-dom/edge";
      import { CATALOGS, handleFetch } from "./app.js";
      export default { fetch: withTranslation(handleFetch, { catalogs: CATALOGS, onFailure() {} }) };`),

  async "workerd as a proxy"() {
    const origin = await serve(handleNode);
    const worker = await startWorker(
      `import { withTranslation } from "tx-native-dom/edge";
      import { CATALOGS } from "./app.js";
      export default { fetch: withTranslation(fetch, { catalogs: CATALOGS, onFailure() {} }) };`,
      { origin: origin.url, bindings: { method: "DELETE" } },
    );
    return { get: worker.get, close: () => worker.close().then(origin.close) };
  },
};
