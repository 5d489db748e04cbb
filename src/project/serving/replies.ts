import { createReadStream, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { about } from "../../core/input-error.js";
import { decodePage } from "../../files/decode.js";
import { checkPageSize } from "../../hosts/html/template.js";
import { mediaTypeOf } from "./media-types.js";
import type { SiteFile } from "./site-files.js";

const SCRIPT_TAG = /<script\s(?:"[^"]*"|'[^']*'|[^"'<>])*>/gi;
const STARTS_LIBRARY = /(?<=\s)data-(?=(catalog|token|locales)\s*=)/gi;

export function readMarkup(file: SiteFile): string {
  return about(file.name, () => {
    checkPageSize(file.size);
    // The index of the site's strings has given the warnings.
    return withoutOwnTranslation(decodePage(readFileSync(file.path), () => {}));
  });
}

/** The editor and the crawl read the page as source text, so its own script tag must not translate it. */
export function withoutOwnTranslation(html: string): string {
  return html.replace(SCRIPT_TAG, (tag) =>
    /\sdata-(catalog|locales)\s*=|browser\.dom\b/i.test(tag)
      ? tag.replace(STARTS_LIBRARY, "data-off-")
      : tag,
  );
}

/** Browsers need ranges to play a video. */
export async function sendFile(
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
