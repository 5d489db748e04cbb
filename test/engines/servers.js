// Mocks of the hosted engines, on loopback. Each rejects what its documented API rejects.

import { text } from "node:stream/consumers";
import { SaxesParser } from "saxes";
import { onTestFinished } from "vitest";
import { serve } from "../support/serve.js";

export const KEY = "k3y-0f-the-0wner";

/** What the mocks call translating: capitals, outside tags and character references. */
export const shout = (markup) =>
  markup.replace(/<[^>]*>|&\w+;|([a-z]+)/g, (whole, word) => word?.toUpperCase() ?? whole);

/**
 * A test may set `intercept(request)` to give `[status, body, headers]` in place of the usual
 * reply, or to hold the request up.
 */
async function startServer(answer) {
  const server = { requests: [], mostAtOnce: 0 };
  let open = 0;
  const { url, close } = await serve(async (incoming, response) => {
    server.mostAtOnce = Math.max(server.mostAtOnce, ++open);
    const sent = await text(incoming);
    const request = {
      route: `${incoming.method} ${incoming.url}`,
      headers: incoming.headers,
      body: sent && JSON.parse(sent),
      time: performance.now(),
    };
    server.requests.push(request);
    const [status, body, headers] = (await server.intercept?.(request)) ?? answer(request);
    open--;
    response.writeHead(status, { "content-type": "application/json", ...headers });
    response.end(typeof body === "string" ? body : JSON.stringify(body));
  });
  onTestFinished(close);
  return Object.assign(server, { url });
}

export const startDeepL = () =>
  startServer(({ route, headers, body }) => {
    if (route !== "POST /v2/translate") return [404, { message: "Not found" }];
    if (headers.authorization !== `DeepL-Auth-Key ${KEY}`)
      return [403, { message: `Wrong key: ${headers.authorization}` }];
    if (!/^[A-Z]{2}$/.test(body.source_lang))
      return [400, { message: "Value for 'source_lang' not supported." }];
    if (
      !/^(DE|DE-CH|FR|TL|KMR|ES|NB|EN-(US|GB)|PT-(BR|PT)|ZH-HAN[ST]|ES-419)$/.test(body.target_lang)
    )
      return [400, { message: "Value for 'target_lang' not supported." }];
    if (body.target_lang === "KMR" && body.tag_handling)
      return [400, { message: "Tag handling is not supported for this language" }];
    if (body.text.length > 50) return [413, { message: "Too many texts" }];
    if (
      body.target_lang !== "KMR" &&
      (body.tag_handling !== "xml" || body.tag_handling_version !== "v2" || !body.text.every(isXML))
    )
      return [400, { message: "Tag handling parsing failed" }];
    const translations = body.text.map((xml) => ({
      text: shout(xml),
      detected_source_language: "EN",
    }));
    return [200, { translations }];
  });

function isXML(content) {
  try {
    new SaxesParser().write(`<text>${content}</text>`).close();
    return true;
  } catch {
    return false;
  }
}

export function startLibreTranslate({ key } = {}) {
  const targets = ["en", "de", "pt", "pt-BR", "zh-Hans", "zh-Hant"];
  const decode = (html) =>
    html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  return startServer(({ route, body }) => {
    if (route === "GET /languages") return [200, targets.map((code) => ({ code, targets }))];
    if (route !== "POST /translate") return [404, { error: "Not found" }];
    if (key && !body.api_key)
      return [400, { error: "Please contact the server operator to get an API key" }];
    if (key && body.api_key !== key) return [403, { error: "Invalid API key" }];
    if (!targets.includes(body.target) || body.format !== "html") return [400, { error: "Bad" }];
    return [200, { translatedText: body.q.map((html) => decode(shout(html))) }];
  });
}

export const stringsOf = ({ body }) => JSON.parse(body.messages[1].content).strings;

export const completion = (content, finish_reason = "stop") => [
  200,
  { choices: [{ message: { content, refusal: null }, finish_reason }] },
];

/** `translate` gives the fields of one string's entry. The entries come back in reverse. */
export const startOpenAI = (translate = ({ text }) => ({ text: shout(text), plural: null })) =>
  startServer((request) => {
    const { route, body } = request;
    const reject = (message) => [400, { error: { message, type: "invalid_request_error" } }];
    if (route !== "POST /v1/chat/completions") return [404, { error: { message: "Not found" } }];
    if ("temperature" in body || "max_tokens" in body) return reject("Unsupported parameter");
    const { type, json_schema: format } = body.response_format;
    if (type === "json_schema" && !isStrict(format.schema)) return reject("Not strict");
    const translations = stringsOf(request).map((each) => ({ id: each.id, ...translate(each) }));
    return completion(JSON.stringify({ translations: translations.reverse() }));
  });

function isStrict({ properties, required, additionalProperties, items, anyOf = [] }) {
  const isClosed =
    !properties ||
    (additionalProperties === false && `${required}` === `${Object.keys(properties)}`);
  return (
    isClosed && [...Object.values(properties ?? {}), ...anyOf, items ?? []].flat().every(isStrict)
  );
}
