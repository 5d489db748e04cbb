import { extname } from "node:path";

const EXTENSIONS = {
  "application/json": "json map",
  "application/manifest+json": "webmanifest",
  "application/pdf": "pdf",
  "application/wasm": "wasm",
  "application/xml": "xml rss atom",
  "audio/mpeg": "mp3",
  "audio/ogg": "ogg oga opus",
  "audio/wav": "wav",
  "font/otf": "otf",
  "font/ttf": "ttf",
  "font/woff": "woff",
  "font/woff2": "woff2",
  "image/avif": "avif",
  "image/gif": "gif",
  "image/jpeg": "jpg jpeg",
  "image/png": "png",
  "image/svg+xml": "svg",
  "image/webp": "webp",
  "image/x-icon": "ico",
  "text/css": "css",
  "text/html": "html htm",
  "text/javascript": "js mjs cjs",
  "text/plain": "txt md",
  "text/vtt": "vtt",
  "video/mp4": "mp4 m4v",
  "video/webm": "webm",
};

const TYPES = new Map(
  Object.entries(EXTENSIONS).flatMap(([type, names]) =>
    names.split(" ").map((name) => [`.${name}`, type]),
  ),
);

export function mediaTypeOf(file: string): string {
  return TYPES.get(extname(file).toLowerCase()) ?? "application/octet-stream";
}
