import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:http2";
import { buffer } from "node:stream/consumers";
import { brotliDecompressSync, gunzipSync } from "node:zlib";

export const GERMAN = { "accept-language": "de" };

function toReply(status, headers, bytes) {
  const decode = { gzip: gunzipSync, br: brotliDecompressSync }[headers["content-encoding"]];
  const body = `${decode && bytes.length ? decode(bytes) : bytes}`;
  return { ...headers, status, size: bytes.length, body };
}

/** Each client gives a reply as one object, and adds no header of its own. */
export const overHTTP1 = (url) => async (path, headers, method) => {
  const [reply] = await once(request(url + path, { headers, method }).end(), "response");
  const bytes = await buffer(reply);
  return { ...toReply(reply.statusCode, reply.headers, bytes), trailers: reply.trailers };
};

export const overHTTP2 =
  (url) =>
  async (path, headers, method = "GET") => {
    const session = connect(url);
    const stream = session.request({ ...headers, ":path": path, ":method": method }).end();
    const [fields] = await once(stream, "response");
    const bytes = await buffer(stream);
    session.close();
    return toReply(fields[":status"], fields, bytes);
  };

export const byCalling =
  (handler, ...rest) =>
  async (path, headers, method) => {
    const asked = new Request(`http://site.example${path}`, { headers, method });
    const response = await handler(asked, ...rest);
    const cookies = response.headers.getSetCookie();
    const fields = Object.fromEntries(response.headers);
    if (cookies.length) fields["set-cookie"] = cookies;
    return toReply(response.status, fields, Buffer.from(await response.arrayBuffer()));
  };
