import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { globSync, isDynamicPattern } from "tinyglobby";
import type { Warn } from "../files/input-error.js";
import { about, InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { PSEUDO_LOCALE } from "../message/pseudo.js";

/** Beside an output folder, this holds what builds remember of it. */
export const WORK_FOLDER = ".txdom";

/** Never part of a site, even where the site is the project's top folder. */
const PRIVATE = /^(\.git|\.hg|\.svn|\.env(\..*)?|\.npmrc|\.txdom|txdom\.config\.mjs)$/;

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

/** The real path that `path` has, or will have once it is made. */
export function realPathOf(path: string): string {
  const full = resolve(path);
  return existsSync(full) ? realpathSync(full) : join(realPathOf(dirname(full)), basename(full));
}

export function isPageFile(file: string): boolean {
  return /\.html?$/i.test(file);
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

export function listSite(site: string, { exclude, locales, skipped, warn }: Selection): Listing {
  if (!statSync(site, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${site}: there is no such folder`);
  }
  const root = realpathSync(site);
  const files: string[] = [];

  function list(prefix: string, real: string, realFolders: string[]): void {
    const folder = join(site, prefix);
    const entries = about(folder, () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (PRIVATE.test(entry.name)) continue;
      const path = join(folder, entry.name);
      const isLink = entry.isSymbolicLink();
      const target = isLink ? resolveLink(path) : join(real, entry.name);
      if (!target || realFolders.some((around) => isLink && isInside(around, target))) {
        warn(`${path}: skipped, as this link ${target ? "leads in a circle" : "leads nowhere"}`);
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

  const excluded = new Set(exclude?.length ? globSync(exclude, { cwd: site, dot: true }) : []);
  for (const glob of exclude ?? []) {
    const meant = glob.slice(site.length + 1);
    if (glob.startsWith(`${site}/`) && !globSync(glob, { cwd: site, dot: true }).length)
      warn(`--exclude "${glob}" matches nothing; it starts at the site, so write "${meant}"`);
  }
  const pages = files.filter(
    (file) =>
      isPageFile(file) &&
      !/(^|\/)(node_modules\/|\._)/.test(file) &&
      !excluded.has(file) &&
      !(file.includes("/") && locales.includes(languageTag(file.split("/")[0]))),
  );
  for (const folder of earlierBuilds(pages, locales)) {
    warn(
      `${join(site, folder)}: this looks like an earlier build; leave it out with --exclude "${folder}**"`,
    );
  }
  return { files, pages };
}

/** The folders with a page that is in a locale's folder below them too. */
function earlierBuilds(pages: string[], locales: readonly string[]): Set<string> {
  const known = new Set(pages);
  const folders = new Set<string>();
  for (const page of pages) {
    const [, folder, locale, name] = /^(.*\/)([^/]+)\/([^/]+)$/.exec(page) ?? [];
    if (folder && known.has(folder + name) && [...locales, PSEUDO_LOCALE].includes(locale))
      folders.add(folder);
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

/** The pages that files, folders and globs name, each once. */
export function findPages(inputs: readonly string[], selection: Selection): string[] {
  const pages = inputs.flatMap((input) => {
    const stats = statSync(input, { throwIfNoEntry: false });
    if (stats && !stats.isDirectory()) return join(input);
    if (!stats && !isDynamicPattern(input))
      throw new InputError(`${input}: there is no such file or folder`);
    const found = stats
      ? listSite(input, selection).pages.map((page) => join(input, page))
      : globSync(input, {
          absolute: isAbsolute(input),
          ignore: ["**/node_modules/**", ...(selection.exclude ?? [])],
        }).sort();
    if (!found.length) throw new InputError(`${input}: there is no HTML page to read`);
    return found;
  });
  return [...new Set(pages.map((page) => page.replaceAll(sep, "/")))];
}
