/** A line of robots.txt. In its pattern, `*` is any text and a last `$` the end of the path. */
export interface CrawlRule {
  pattern: string;
  allows: boolean;
}

/** The rules for all crawlers (RFC 9309), the one that takes precedence first. */
export function readCrawlRules(text: string): CrawlRule[] {
  const rules: CrawlRule[] = [];
  let agents: string[] = [];
  let hasRules = false;
  for (const line of text.split(/\r\n?|\n/)) {
    const [, field, value] = /^\s*(user-agent|allow|disallow)\s*:\s*([^\s#]*)/i.exec(line) ?? [];
    if (!field) continue;
    const isAgent = /^user/i.test(field);
    if (isAgent) agents = hasRules ? [value] : [...agents, value];
    else if (value && agents.includes("*"))
      rules.push({ pattern: encodeOutsideASCII(value), allows: /^allow/i.test(field) });
    hasRules = !isAgent;
  }
  return rules.sort(
    (one, other) =>
      other.pattern.length - one.pattern.length || Number(other.allows) - Number(one.allows),
  );
}

export function mayCrawl(rules: CrawlRule[], { pathname, search }: URL): boolean {
  return rules.find(({ pattern }) => matches(pattern, pathname + search))?.allows ?? true;
}

function encodeOutsideASCII(path: string): string {
  return path.replace(/[^\0-\x7f]+/g, encodeURIComponent);
}

function matches(pattern: string, path: string): boolean {
  const [first, ...pieces] = pattern.split("*");
  // No path has a line end, so one can stand for the path's end.
  const ended = (piece: string): string => piece.replace(/\$$/, "\n");
  const text = `${path}\n`;
  if (!text.startsWith(ended(first))) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = text.indexOf(ended(piece), at);
    if (at < 0) return false;
    at += piece.length;
  }
  return true;
}
