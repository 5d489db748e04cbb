import { createReadStream, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { decodePage } from "../../files/decode.js";
import { about } from "../../files/input-error.js";
import { checkPageSize } from "../../html/template.js";
import { isInside } from "../../site/listing.js";
import type { Project } from "./actions.js";
import { NOT_FOUND, SHELL, withFrameScript, withoutOwnTranslation } from "./markup.js";
import { mediaTypeOf } from "./media-types.js";
import type { SiteFile } from "./site-files.js";

const HTML = "text/html; charset=utf-8";
const SHELL_POLICY = "default-src 'self'; frame-ancestors 'none'; base-uri 'none'";

/** A page's address gives the editor in a tab, and the page itself in the editor's frame. */
export async function serveSite(
  request: IncomingMessage,
  response: ServerResponse,
  url: URL,
  project: Project,
): Promise<void> {
  const { files, catalogs } = project;
  const destination = request.headers["sec-fetch-dest"];
  const file = files.at(url.pathname);
  const isPage = !file || mediaTypeOf(file.name) === "text/html";
  const moved = betterPath(url.pathname, file, project);
  if (moved) {
    response.writeHead(302, { location: moved + url.search }).end();
  } else if (isPage && destination === "document") {
    const headers = { "content-type": HTML, "content-security-policy": SHELL_POLICY };
    response.writeHead(file ? 200 : 404, headers).end(SHELL);
  } else {
    // Saving a translation must not reload a page that has fetched the catalog.
    const isCatalog =
      file && /\.(json|po)$/i.test(file.name) && isInside(file.path, catalogs.folder);
    if (!isCatalog) files.watch(url.pathname, file);
    if (!isPage) return sendFile(request, response, file);
    const html = readMarkup(file ?? files.named("404.html"));
    response.writeHead(file ? 200 : 404, { "content-type": HTML });
    response.end(destination === "iframe" ? withFrameScript(html) : html);
  }
}

function betterPath(
  path: string,
  file: SiteFile | undefined,
  project: Project,
): string | undefined {
  const { files, listPages } = project;
  if (file) {
    // A folder's relative URLs need its slash.
    const isFolder = /(^|\/)index\.html?$/.test(file.name) && !/(\/|\/index(\.html?)?)$/.test(path);
    return isFolder ? files.urlPathOf(file.name) : undefined;
  }
  if (path !== "/" && path !== files.rootPath) return undefined;
  const start = files.at(files.rootPath)?.name ?? listPages().find((name) => files.named(name));
  return start && files.urlPathOf(start);
}

function readMarkup(file: SiteFile | undefined): string {
  if (!file) return NOT_FOUND;
  return about(file.name, () => {
    checkPageSize(file.size);
    // The index of the site's strings has given the warnings.
    return withoutOwnTranslation(decodePage(readFileSync(file.path), () => {}));
  });
}

/** Browsers need ranges to play a video. */
async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  { name, path, size }: SiteFile,
): Promise<void> {
  const range = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "");
  const start = Number(range?.[1]);
  const end = Math.min(Number(range?.[2] || size), size - 1);
  const isPart = start <= end;
  response.writeHead(isPart ? 206 : 200, {
    "content-type": mediaTypeOf(name),
    "content-length": isPart ? end - start + 1 : size,
    "accept-ranges": "bytes",
    ...(isPart && { "content-range": `bytes ${start}-${end}/${size}` }),
  });
  await pipeline(createReadStream(path, isPart ? { start, end } : {}), response);
}
