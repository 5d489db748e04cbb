import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import { about, InputError, type Warn } from "../core/input-error.js";
import { PSEUDO_LOCALE } from "../core/message/pseudo.js";
import { toGlob } from "../files/glob.js";
import { Routes } from "../hosts/urls/routes.js";

/** Beside an output folder, this holds what builds remember of it. */
export const WORK_FOLDER = ".txdom";

/** These may hold secrets, so they are never part of a site, even one in the project's top folder. */
const PRIVATE =
  /^(\.(git|git-credentials|hg|svn|env.*|direnv|dev\.vars.*|npmrc|netrc|ssh|aws|transifexrc|txdom)|txdom\.config\.mjs)$/i;

const NO_PAGE = /(^|\/)(node_modules(\/|$)|\._)/;
const ASSET = /\.[a-z]\w*$/i;

/** Whether a path in a site names a private file, or leads through a private folder. */
export function isPrivate(path: string): boolean {
  return path.split(/[/\\]/).some((name) => PRIVATE.test(name));
}

export interface Selection {
  /** Globs, relative to each folder, of pages that are not to be translated. */
  exclude?: readonly string[];
  /** A top folder named as one of these holds pages that the owner translated. */
  locales: readonly string[];
  /** The real path of a folder to leave out. */
  skipped?: string;
  warn: Warn;
}

export interface Listing {
  /** Every file, relative to the site, with "/" as the separator. */
  files: string[];
  /** The pages to translate. */
  pages: string[];
}

export interface SiteListing extends Listing {
  /** The pages in the locales' folders, which count as translated. */
  owned: OwnedPage[];
  /** The links that lead nowhere, but for those that are excluded or named like an asset. */
  deadLinks: string[];
  /** The files that are no pages, but for those that are excluded or in a locale's folder. */
  assets: string[];
}

export interface OwnedPage {
  file: string;
  locale: string;
}

/** The real path that `path` has, or will have once it is made. */
export function realPathOf(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPathOf(dirname(full)), basename(full));
}

export function isPageFile(file: string): boolean {
  return /\.html?$/i.test(file);
}

export function isSitePage(file: string): boolean {
  return isPageFile(file) && !NO_PAGE.test(file);
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function listSite(
  site: string,
  { exclude, locales, skipped, warn }: Selection,
): SiteListing {
  if (!statSync(site, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${site}: there is no such folder`);
  }
  const root = realpathSync(site);
  const files: string[] = [];
  const dead: string[] = [];

  function list(prefix: string, real: string, realFolders: string[]): void {
    const folder = join(site, prefix);
    const entries = about(folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (isPrivate(entry.name)) continue;
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const target = isLink ? resolveLink(path) : join(real, entry.name);
      if (!target || realFolders.some((around) => isLink && isInside(around, target))) {
        warn(`${path}: skipped, as this link ${target ? "leads in a circle" : "leads nowhere"}`);
        if (!target) dead.push(prefix + entry.name);
        continue;
      }
      if (skipped && (isLink ? isInside(target, skipped) : target === skipped)) continue;
      if (isLink && !isInside(target, root)) warn(`${path}: following this link out of the site`);
      const stats = isLink ? statSync(target) : entry;
      if (stats.isDirectory()) list(`${prefix}${entry.name}/`, target, [...realFolders, target]);
      else if (stats.isFile()) files.push(prefix + entry.name);
    }
  }
  list("", root, [root]);

  const globs = (exclude ?? []).map((typed) => toGlob(typed));
  const excluded = findExcluded(site, globs, dead, warn);
  const routes = new Routes({ locales });
  const pages: string[] = [];
  const owned: OwnedPage[] = [];
  for (const file of files) {
    if (!isSitePage(file) || excluded.has(file)) continue;
    const { locale } = routes.locate(file);
    if (locale) owned.push({ file, locale });
    else pages.push(file);
  }
  const deadLinks = dead.filter(
    (link) => (isPageFile(link) || !ASSET.test(link)) && !NO_PAGE.test(link) && !excluded.has(link),
  );
  for (const folder of earlierBuilds(pages, locales)) {
    warn(
      `${join(site, folder)}: this looks like an earlier build; leave it out with --exclude "${folder}**"`,
    );
  }
  const assets = files.filter(
    (file) =>
      !isPageFile(file) && !NO_PAGE.test(file) && !excluded.has(file) && !routes.split(file)[1],
  );
  return { files, pages, owned, deadLinks, assets };
}

/** A glob finds no dead link, so one of those is excluded by its own name or a folder's. */
function findExcluded(site: string, globs: string[], dead: string[], warn: Warn): Set<string> {
  const excluded = new Set<string>();
  const negated = globs.filter((glob) => /^!(?!\()/.test(glob));
  for (const glob of globs.filter((each) => !negated.includes(each))) {
    const start = `${glob.replace(/\/(\*\*)?$/, "")}/`;
    const found = globSync([glob, ...negated], { cwd: site, dot: true });
    const links = dead.filter((link) => `${link}/`.startsWith(start));
    for (const file of [...found, ...links]) excluded.add(file);
    if (found.length || links.length) continue;
    const advice = glob.startsWith(`${site}/`)
      ? `; it starts at the site, so write "${glob.slice(site.length + 1)}"`
      : glob.includes("\\")
        ? '; write "/" between folders'
        : "";
    warn(`--exclude "${glob}" matches nothing${advice}`);
  }
  return excluded;
}

/** The folders with a page that is in a locale's folder below them too. */
function earlierBuilds(pages: string[], locales: readonly string[]): Set<string> {
  const known = new Set(pages);
  const folders = new Set<string>();
  const routes = new Routes({ locales: [...locales, PSEUDO_LOCALE] });
  for (const file of pages) {
    const [, folder, below = ""] = /^(.*\/)([^/]+\/[^/]+)$/.exec(file) ?? [];
    const { locale, page } = routes.locate(below);
    if (locale && known.has(folder + page)) folders.add(folder);
  }
  return folders;
}

function resolveLink(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}

/** Up to about `most` of the pages, spread over the site. The home page comes first. */
export function sample(pages: string[], most: number): Set<string> {
  const [home] = pages
    .filter((page) => /(^|\/)index\.html?$/i.test(page))
    .sort((one, other) => one.length - other.length);
  const chosen = new Set(home ? [home] : []);
  const count = Math.min(most, pages.length);
  for (let at = 0; at < count; at++) chosen.add(pages[Math.floor((at * pages.length) / count)]);
  return chosen;
}

/** The pages that files, folders and globs name, each once. */
export function findPages(
  inputs: readonly string[],
  exclude: readonly string[] = [],
  list: (folder: string) => Listing,
): string[] {
  const pages = inputs.flatMap((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) return join(input);
    if (!stats && !isDynamicPattern(toGlob(input)))
      throw new InputError(`${input}: there is no such file or folder`);
    const found = stats
      ? list(input).pages.map((page) => join(input, page))
      : globSync(toGlob(input), {
          absolute: isAbsolute(input),
          ignore: ["**/node_modules/**", ...exclude.map((typed) => toGlob(typed))],
        }).sort();
    if (!found.length) throw new InputError(`${input}: there is no HTML page to read`);
    return found;
  });
  return [...new Set(pages.map((page) => page.replaceAll(sep, "/")))];
}
