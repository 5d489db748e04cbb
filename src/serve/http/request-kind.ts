import { namesFile } from "../../hosts/urls/file-types.js";
import { type RequestHead, splitTarget } from "./message.js";

/**
 * This guesses what a request is for, since a 304 or a 416 may name no media type. An asset is an
 * image, a script or the like, and data is what accepts only other types than HTML.
 */
export type RequestKind = "page" | "unsure" | "data" | "asset";

/** The values of `Sec-Fetch-Dest` with which a browser shows a page. */
const SHOWS_PAGE = /^(document|i?frame|embed|object)$/;
const OTHER_EXTENSION = /\.(?!html?$)[^./]*$/i;

export function kindOf(request: RequestHead): RequestKind {
  const [path] = splitTarget(request.target);
  const accept = request.header("accept") ?? "*/*";
  const destination = request.header("sec-fetch-dest") ?? "document";
  if (/text\/html/i.test(accept)) return namesFile(path) ? "unsure" : "page";
  const isFromScript = destination === "empty";
  if (!isFromScript && !SHOWS_PAGE.test(destination)) return "asset";
  if (/\.json$/i.test(path)) return "data";
  if (namesFile(path) || /^(image|video|audio)\//i.test(accept)) return "asset";
  if (!/(\*|text)\/\*/.test(accept)) return "data";
  return isFromScript || OTHER_EXTENSION.test(path) ? "unsure" : "page";
}

export function mayBePage(kind: RequestKind): boolean {
  return kind === "page" || kind === "unsure";
}
