import type { IncomingMessage, ServerResponse } from "node:http";
import { mediaTypeOf } from "../../project/serving/media-types.js";
import { readMarkup, sendFile } from "../../project/serving/replies.js";
import type { SiteFile, SiteFiles } from "../../project/serving/site-files.js";
import { EDITOR_PATH } from "../protocol.js";
import { NOT_FOUND, shellOf, withFirstInHead } from "./markup.js";

const HTML = "text/html; charset=utf-8";
const FRAME_SCRIPT = `<script src="${EDITOR_PATH}frame.js"></script>`;
const SHELL_POLICY = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'";

/** A page's address gives the editor in a tab, and the page itself in the editor's frame. */
export async function serveSite(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  files: SiteFiles,
): Promise<void> {
  const destination = request.headers["sec-fetch-dest"];
  const file = files.at(url.pathname);
  const isPage = !file || mediaTypeOf(file.name) === "text/html";
  const moved = betterPath(url.pathname, file, files);
  if (moved) {
    response.writeHead(302, { location: moved + url.search }).end();
  } else if (isPage && destination === "document") {
    const headers = { "content-type": HTML, "content-security-policy": SHELL_POLICY };
    response.writeHead(file ? 200 : 404, headers).end(shellOf(EDITOR_PATH));
  } else {
    // Saving a translation must not reload a page that has fetched the catalog.
    if (!(file && files.isCatalog(file))) files.watch(url.pathname, file);
    if (!isPage) return sendFile(request, response, file);
    const page = file ?? files.named("404.html");
    const html = page ? readMarkup(page) : NOT_FOUND;
    response.writeHead(file ? 200 : 404, { "content-type": HTML });
    response.end(destination === "iframe" ? withFirstInHead(html, FRAME_SCRIPT) : html);
  }
}

function betterPath(
  path: string,
  file: SiteFile | undefined,
  files: SiteFiles,
): string | undefined {
  if (file) {
    // A folder's relative URLs need its slash.
    const isFolder = /(^|\/)index\.html?$/.test(file.name) && !/(\/|\/index(\.html?)?)$/.test(path);
    return isFolder ? files.urlPathOf(file.name) : undefined;
  }
  const start = files.startFor(path);
  return start && files.urlPathOf(start);
}
