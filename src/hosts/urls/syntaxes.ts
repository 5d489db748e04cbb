/** Gives what one URL must become. */
export type Move = (url: string) => string;

/** Moves each URL in a text, and keeps the rest of it. */
export type Syntax = (text: string, move: Move) => string;

export const asOneURL: Syntax = (url, move) => move(url);

export const inSpacedList: Syntax = (list, move) => list.replace(/[^\t\n\f\r ]+/g, move);

export const inAnimationValues: Syntax = (list, move) => list.replace(/[^;]+/g, move);

/** A URL runs to the next space. Unless it ends in a comma, descriptors follow, up to one. */
const CANDIDATE = /([^\t\n\f\r ,](?:[^\t\n\f\r ]*[^\t\n\f\r ,])?)((?:[^,(]+|\([^)]*\)?)*)/g;

export const inSourceSet: Syntax = (set, move) =>
  set.replace(CANDIDATE, (_, url: string, descriptors: string) => move(url) + descriptors);

/** The delay, and what may stand between it and the URL. */
const REFRESH_START = /^\s*[\d.]+(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(["']?)/i;

/** For `<meta http-equiv="refresh">`, and the header of that name. */
export const inRefresh: Syntax = (content, move) => {
  const [start, quote] = REFRESH_START.exec(content) ?? [];
  if (start === undefined) return content;
  const rest = content.slice(start.length);
  const url = quote ? rest.split(quote)[0] : rest;
  if (!url) return content;
  const moved = quote === "'" ? move(url).replaceAll("'", "%27") : move(url);
  return start + moved + rest.slice(url.length);
};

/** In an import map, a key or a value that starts with `./` or `../` is relative to the page. */
export const inImportMap: Syntax = (json, move) =>
  json.replace(/"((?:[^"\\]|\\.)*)"/g, (string, text: string) => {
    const url = text.replaceAll("\\/", "/");
    const moved = /^\.\.?\/[^\\]*$/.test(url) ? move(url) : url;
    if (moved === url) return string;
    return /^\.\.?\//.test(moved) ? `"${moved}"` : `"./${moved}"`;
  });
