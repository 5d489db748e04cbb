import { EDITOR_PATH } from "../protocol.js";

/** All that may stand before a page's first script without changing how the page is parsed. */
const PROLOGUE =
  /^(?:\s|<!--[^]*?-->|<[!?][^>]*>|<(?:html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>)*/i;
const SCRIPT_TAG = /<script\s(?:"[^"]*"|'[^']*'|[^"'<>])*>/gi;
const STARTS_LIBRARY = /(?<=\s)data-(?=(catalog|token|locales)\s*=)/gi;

export const SHELL = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>txdom</title>
<link rel="icon" href="${EDITOR_PATH}icon.svg">
<link rel="stylesheet" href="${EDITOR_PATH}app.css">
<script src="${EDITOR_PATH}app.js" defer></script>
<body><noscript>The editor needs JavaScript.</noscript></body>
</html>
`;

export const NOT_FOUND = `<!doctype html>
<html lang="en" translate="no">
<title>Not found</title>
<main style="margin-top: 20vh; font: 1rem system-ui; text-align: center">
<h1>Not found</h1><p>The site has no file at this address.</p>
</main>
</html>
`;

/** The editor translates the page, so the site's own script tag must not. */
export function withoutOwnTranslation(html: string): string {
  return html.replace(SCRIPT_TAG, (tag) =>
    /\sdata-(catalog|locales)\s*=|browser\.dom\b/i.test(tag)
      ? tag.replace(STARTS_LIBRARY, "data-off-")
      : tag,
  );
}

/** The script stands before the page's own, and before a `<meta>` policy that would block it. */
export function withFrameScript(html: string): string {
  return html.replace(PROLOGUE, `$&<script src="${EDITOR_PATH}frame.js"></script>`);
}
