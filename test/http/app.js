// One application for every host. It is bundled into a worker too, so it imports nothing.

export const pageOf = (body, locale = "en") =>
  `<!doctype html><html lang="${locale}"><head></head><body>${body}</body></html>`;

export const HELLO = pageOf("<p>Hello</p>");
export const LINKS = `<a href="/about">About</a> <p>Read <a href="/about?a=1#b">this</a>.</p>
<div><a href="/de/about"></a><a href="/about?lang=ar"></a><a href="/about" hreflang="en"></a>
<a href="https://other.example/about"></a><a href="/terms.pdf"></a><img src="/i"><img src="i.png">
<a href="next"></a><form action="/search"></form></div>`;
export const PIXELS = "0123456789";
export const MODIFIED = "Mon, 01 Jan 2024 00:00:00 GMT";

export const CATALOGS = {
  de: {
    Hello: "Grüß dich",
    'Read <a href="<<0>>">this</a>.': '<a href="<<0>>">Dies</a> lesen.',
  },
  ar: { Hello: "مرحبا" },
};

const HTML = { "content-type": "text/html" };

/** It answers conditions and ranges without naming a type, as many applications do. */
function resource(headers, type, body) {
  const validators = { etag: '"v1"', "last-modified": MODIFIED };
  const tag = headers["if-none-match"];
  if (tag ? tag === '"v1"' || tag === "*" : headers["if-modified-since"])
    return [304, validators, null];
  const start = /^bytes=(\d+)-$/.exec(headers.range ?? "")?.[1];
  const part = body.slice(start);
  const fields = { ...validators, "content-type": type, "content-length": `${part.length}` };
  if (!start) return [200, fields, body];
  const range = `bytes ${start}-${body.length - 1}/${body.length}`;
  return [206, { ...fields, "content-range": range }, part];
}

/** The status, headers and body for a request. */
export function answer(target, headers) {
  const { pathname, searchParams } = new URL(`http://app.invalid${target}`);
  switch (pathname) {
    case "/":
    case "/about":
      return resource(headers, "text/html", HELLO);
    case "/i":
    case "/i.png":
      return resource(headers, "image/png", PIXELS);
    case "/links":
      return [200, HTML, pageOf(LINKS)];
    case "/varied":
      return [200, { ...HTML, vary: searchParams.get("on") }, HELLO];
    case "/own-cookie":
      return [200, { ...HTML, "set-cookie": "lang=de; Max-Age=999" }, HELLO];
    case "/go":
      return [302, { location: searchParams.get("to") }, ""];
    case "/download":
      return [200, { ...HTML, "content-disposition": "attachment" }, HELLO];
    case "/deep":
      return [200, HTML, "<div>".repeat(2000)];
    default:
      return [404, HTML, HELLO];
  }
}

export function handleFetch(request) {
  const { pathname, search } = new URL(request.url);
  const [status, headers, body] = answer(pathname + search, Object.fromEntries(request.headers));
  return new Response(request.method === "HEAD" ? null : body, { status, headers });
}

export function handleNode(request, response) {
  const [status, headers, body] = answer(request.url, request.headers);
  response.writeHead(status, headers);
  response.end(request.method === "HEAD" ? undefined : (body ?? undefined));
}
