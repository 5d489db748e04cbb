export const STRICT_POLICY = {
  "content-security-policy": "default-src 'self'; require-trusted-types-for 'script'",
};

export const CATALOG_ATTRIBUTES = 'data-locales="de,ar,ja" data-catalog="/{locale}.json"';

export const scriptTag = (attributes = CATALOG_ATTRIBUTES) =>
  `<script src="/browser.dom.min.js" ${attributes}></script>`;

/** Opens a tab on a page that localizes itself under the strictest policy, and waits for it. */
export async function openLocalized(
  openSite,
  body,
  files,
  { attributes, path = "/?lang=de", ...options } = {},
) {
  const html = `<!doctype html><html lang="en"><head>${scriptTag(attributes)}</head><body>${body}`;
  const site = await openSite({ "/": html, ...files }, { headers: STRICT_POLICY, ...options });
  await site.visit(path);
  await site.page.evaluate(() => TransifexDOM.page.ready);
  return site;
}

/** A request handler that answers with `json` once `release` is called. */
export function held(json) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const handler = (_request, response) => released.then(() => response.end(JSON.stringify(json)));
  return Object.assign(handler, { release });
}
