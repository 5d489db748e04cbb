// A host guards pages by their address, so a rule for `/members/*` misses `/de/members/`. This file
// reads the rules of three kinds of file, and repeats each for the copies that it would miss: with the
// locale's spelling of its pattern where that will do, and else once for each copy.

import { escapeRegExp } from "../../../core/escape-regexp.js";
import { decodePath, encodePath } from "../../../hosts/urls/page-files.js";
import type { Routes } from "../../../hosts/urls/routes.js";

/** A rule that applies to the addresses that match its pattern. */
interface Rule {
  pattern: string;
  /** The index of its last line. */
  end: number;
  /** It keeps something from someone, so it matters for a copy of an asset too. */
  isGuard: boolean;
  /** It keeps visitors out, and not only search engines. */
  isLock: boolean;
  /** Its lines for another pattern. `move` gives another address in the same locale. */
  respell(pattern: string, move: (address: string) => string): string[];
}

interface Format {
  read(lines: string[], routes: Routes): Rule[];
  compile(pattern: string): RegExp;
  /** The pattern that matches one address and no other. */
  exactly(address: string): string;
}

/** A file of the source and its copy, each below the site's root on its host. */
export interface CopiedFile {
  source: string;
  copy: string;
  isPage: boolean;
}

/** In Netlify's and Cloudflare's patterns, `*` is any text and `:name` is one step. */
function compileSplat(pattern: string): RegExp {
  const source = escapeRegExp(pattern.replace(/(?<=.)\/$/, ""))
    .replace(/\/\\\*$/, "(/.*)?")
    .replaceAll("\\*", ".*")
    .replace(/:[a-z]\w*/gi, "[^/]+");
  return RegExp(`^${source}/?$`, "i");
}

const isComment = (line: string): boolean => /^\s*(#|$)/.test(line);

const HEADERS: Format = {
  read(lines) {
    const blocks: { pattern: string; end: number; fields: string[] }[] = [];
    lines.forEach((line, end) => {
      const block = blocks.at(-1);
      if (/^\s*(\/|https?:\/\/)/i.test(line))
        blocks.push({ pattern: line.trim(), end, fields: [] });
      else if (block && !isComment(line)) Object.assign(block, { end }).fields.push(line);
    });
    return blocks.map(({ pattern, end, fields }) => ({
      pattern,
      end,
      isGuard: fields.some((field) => /^\s*(basic-auth|x-robots-tag)\s*:/i.test(field)),
      isLock: fields.some((field) => /^\s*basic-auth\s*:/i.test(field)),
      respell: (other) => [other, ...fields],
    }));
  },
  compile: compileSplat,
  exactly: (address) => address,
};

/**
 * Tells whether a line of `_redirects` shows something else in place of its pages. Netlify obeys it
 * over a file only if it is forced with `!`, but Cloudflare Pages follows every redirect.
 */
function hidesPages(pattern: string, words: string[]): boolean {
  const status = words.find((word) => /^\d{3}!?$/.test(word)) ?? "301";
  if (/^3\d\d!$/.test(status)) return true;
  const target = words.find((word) => /^(\/|https?:)/i.test(word));
  // A target at or below the pattern is another spelling of the page, or the shell of an app.
  const stem = pattern.replace(/\/?([*:].*|(index)?\.html)?$/, "");
  const isOwn = !target || RegExp(`^${escapeRegExp(stem)}([/.?#]|$)`).test(target);
  return !isOwn && /^3|!$/.test(status);
}

const REDIRECTS: Format = {
  read: (lines, routes) =>
    lines.flatMap((line, end): Rule | [] => {
      if (isComment(line)) return [];
      const [pattern, ...rest] = line.trim().split(/\s+/);
      const isGuard = rest.some((word) => /^(role=|40[13]!?$|4\d\d!$)/i.test(word));
      if (!isGuard && !hidesPages(pattern, rest)) return [];
      // A rule that picks a language is the owner's own way to a locale, and would loop there.
      const isToLocale = (word: string): boolean =>
        word.startsWith("/") && !!routes.split(`${word.slice(1)}/`)[1];
      if (!isGuard && rest.some((word) => /^language=/i.test(word) || isToLocale(word))) return [];
      const respell: Rule["respell"] = (other, move) => [
        [other, ...rest.map((word) => (word.startsWith("/") ? move(word) : word))].join(" "),
      ];
      return { pattern, end, isGuard, isLock: isGuard, respell };
    }),
  compile: compileSplat,
  exactly: (address) => address,
};

/** RFC 9309, 2.2.3: a pattern is a prefix, in which `*` is any text and `$` the end. */
const ROBOTS: Format = {
  read(lines) {
    return lines.flatMap((line, end): Rule | [] => {
      const [, field, pattern] = /^\s*((?:dis)?allow)\s*:\s*([^\s#]+)/i.exec(line) ?? [];
      if (!field) return [];
      const isGuard = /^d/i.test(field);
      return { pattern, end, isGuard, isLock: false, respell: (to) => [`${field}: ${to}`] };
    });
  },
  compile: (pattern) =>
    RegExp(`^${escapeRegExp(pattern).replaceAll("\\*", ".*").replace(/\\\$$/, "$")}`),
  exactly: (address) => `${address}$`,
};

export const RULE_FILES = new Map([
  ["_headers", HEADERS],
  ["_redirects", REDIRECTS],
  ["robots.txt", ROBOTS],
]);

/** The addresses at which hosts serve a file, not encoded. */
function addressesOf(file: string): string[] {
  const short = file.replace(/(^|\/)index\.html?$/i, "$1").replace(/\.html$/, "");
  return short === file ? [`/${file}`] : [`/${short}`, `/${file}`];
}

function coverOf(pattern: string, format: Format): (file: string) => boolean {
  const compiled = format.compile(decodePath(pattern));
  return (file) => addressesOf(file).some((address) => compiled.test(address));
}

const LINE_BREAK = /\r\n?|\n/;

/** Gives a test of whether the rules in `text` keep visitors from a file of the source's host. */
export function compileLocks(
  text: string,
  format: Format,
  routes: Routes,
): (file: string) => boolean {
  const locks = format
    .read(text.split(LINE_BREAK), routes)
    .filter(({ isLock }) => isLock)
    .map(({ pattern }) => coverOf(splitPattern(pattern, undefined, routes).path, format));
  return (file) => locks.some((covers) => covers(file));
}

/** Gives `text` with each rule repeated for the copies, by locale, whose source it covers. */
export function carryRules(
  text: string,
  format: Format,
  copies: Map<string, CopiedFile[]>,
  routes: Routes,
): string {
  const lines = text.split(LINE_BREAK);
  const added = new Map<number, string[]>();
  const rules = format.read(lines, routes);
  for (const [locale, files] of copies) {
    const carried = rules.map((rule) => carry(rule, rules, format, files, locale, routes));
    // An `Allow` is an exception to a `Disallow`, so alone it would open what was closed.
    if (format === ROBOTS && !rules.some(({ isGuard }, at) => isGuard && carried[at].length))
      continue;
    rules.forEach(({ end }, at) => added.set(end, [...(added.get(end) ?? []), ...carried[at]]));
  }
  if (![...added.values()].some(({ length }) => length)) return text;
  const newline = /\r\n/.test(text) ? "\r\n" : "\n";
  return lines.flatMap((line, at) => [line, ...(added.get(at) ?? [])]).join(newline);
}

function carry(
  rule: Rule,
  all: Rule[],
  format: Format,
  files: CopiedFile[],
  locale: string,
  routes: Routes,
): string[] {
  const { lead, newLead, path } = splitPattern(rule.pattern, locale, routes);
  const covers = coverOf(path, format);
  const covered = files.filter(({ source, isPage }) => (isPage || rule.isGuard) && covers(source));
  let missed = covered.filter(({ copy }) => lead !== newLead || !covers(copy));
  const localize = (pattern: string): string =>
    pattern.replace(/^\/(.*?)(\$?)$/, (_, rest: string, end: string) => {
      return `/${routes.localize(rest, locale)}${end}`;
    });
  // A rule that rewrites a page to itself must serve the copy. Any other target stays as it is.
  const stem = path.replace(/[*:].*/, "");
  const isOwn = (target: string): boolean => target.replace(/[*:].*/, "") === stem;
  const lines: string[] = [];
  const unnamed = (pattern: string): string => `/${routes.keepName(pattern.slice(1), locale)}`;
  for (const move of [localize, unnamed]) {
    const coversCopy = coverOf(move(path), format);
    if (!missed.some(({ copy }) => coversCopy(copy))) continue;
    const pattern = newLead + move(path);
    // The owner may have written the rule for this locale already.
    const isStated = all.some((one) => one.pattern === pattern && (one.isGuard || !rule.isGuard));
    if (!isStated) lines.push(...rule.respell(pattern, (to) => (isOwn(to) ? move(to) : to)));
    missed = missed.filter(({ copy }) => !coversCopy(copy));
  }
  for (const address of missed.flatMap(({ copy }) => addressesOf(copy)).map(encodePath))
    lines.push(
      ...rule.respell(newLead + format.exactly(address), (to) => (isOwn(to) ? address : to)),
    );
  return lines;
}

/** A pattern may start with a host and with the path of the site's root, which a locale may not share. */
function splitPattern(
  pattern: string,
  locale: string | undefined,
  routes: Routes,
): { lead: string; newLead: string; path: string } {
  const [origin = ""] = /^https?:\/\/[^/]*/i.exec(pattern) ?? [];
  const [from, to] = [routes.root, routes.rootOf(locale)];
  const isBelow = pattern.startsWith(from.pathname, origin.length);
  const lead = origin + (isBelow ? from.pathname.slice(0, -1) : "");
  const newOrigin = origin.replace(`//${from.host}`, `//${to.host}`);
  const newLead = newOrigin + (isBelow && lead !== origin ? to.pathname.slice(0, -1) : "");
  return { lead, newLead, path: pattern.slice(lead.length) };
}
