import { readFileSync } from "node:fs";

/** All that may stand before a page's first script without changing how the page is parsed. */
const PROLOGUE =
  /^(?:\s|<!--[^]*?-->|<[!?][^>]*>|<(?:html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>)*/i;

export const ASSETS = ["app.js", "app.css", "frame.js", "icon.svg"];

export function readAsset(name: string): Buffer {
  return readFileSync(new URL(`editor/${name}`, import.meta.url));
}

/** The editor's own page. `assets` is the address of the folder that holds its files. */
export function shellOf(assets: string, head = ""): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">${head}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>txdom</title>
<link rel="icon" href="${assets}icon.svg">
<link rel="stylesheet" href="${assets}app.css">
<script src="${assets}app.js" defer></script>
<body><noscript>The editor needs JavaScript.</noscript></body>
</html>
`;
}

export const NOT_FOUND = `<!doctype html>
<html lang="en" translate="no">
<title>Not found</title>
<main style="margin-top: 20vh; font: 1rem system-ui; text-align: center">
<h1>Not found</h1><p>The site has no file at this address.</p>
</main>
</html>
`;

/** The frame's script stands before the page's own, and before a `<meta>` policy that would block it. */
export function withFirstInHead(html: string, tags: string): string {
  return html.replace(PROLOGUE, (prologue) => prologue + tags);
}
