import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PAGES_FILE } from "../../../browser/page-scripts/live-files.js";
import { about, type Warn } from "../../../core/input-error.js";
import { decodePage } from "../../../files/decode.js";
import { Routes } from "../../../hosts/urls/routes.js";
import type { OutputSpec } from "../output-spec.js";
import { OWN_FOLDER } from "../pages/site-root.js";
import type { Sources } from "../sources.js";
import type { Copy } from "./copies.js";
import { carryRules, compileLocks, type CopiedFile, RULE_FILES } from "./host-rules.js";
import { escapingPages, HTACCESS, isGuard, lockedPages } from "./htaccess.js";

const MAX_NAMED = 10;

/** The files with the host's rules that differ from the site's, by their place in the output. */
export type HostFiles = Map<string, string | Buffer>;

/** Extends the host's rules to the copies of what they cover, and warns where that cannot be done. */
export function hostFilesOf(
  spec: OutputSpec,
  { site, files }: Sources,
  assets: Copy[],
  warn: Warn,
): HostFiles {
  const result: HostFiles = new Map();
  const given = files.filter(
    (file) => RULE_FILES.has(file) || file === "CNAME" || HTACCESS.test(file),
  );
  if (!spec.mode.hasCopies || !given.length) return result;
  const routes = new Routes(spec.routes);
  const copies = copiedFiles(spec, assets, routes);
  const read = (file: string): Buffer => readRules(join(site, file));
  const isOwned = (file: string, locale: string): boolean =>
    spec.owned.has(`${routes.folderOf(locale)}/${file}`);

  function carryFile(file: string, host: string | undefined): void {
    const format = RULE_FILES.get(file);
    if (!format) return;
    const isOwn = !!host && isOwned(file, host);
    const text = decode(read(file));
    const there = [...copies].filter(([locale]) => routes.rootOf(locale) === routes.rootOf(host));
    let carried = carryRules(text, format, new Map(there), routes);
    if (isOwn) {
      const own = join(site, routes.folderOf(host), file);
      return warn(
        `${own} takes the place of ${join(site, file)} on its host, so it must guard the same pages`,
      );
    }
    if (host && file === "robots.txt") carried = withSitemap(carried, routes.homeUrlOf(host));
    if (carried !== text) result.set(routes.placeOf(file, host), carried);
  }

  function carryHtaccess(file: string): void {
    const bytes = read(file);
    const text = decode(bytes);
    if (spec.owned.has(file) || !isGuard(text)) return;
    const folder = file.slice(0, -".htaccess".length);
    const escaping = new Set<string>();
    for (const [locale, copied] of copies) {
      const name = routes.nameOf(file, locale);
      const below = copied.filter(({ source }) => source.startsWith(folder));
      // The file at the top of a host already holds for all that is below it.
      if (folder && below.length && !isOwned(name, locale))
        result.set(routes.placeOf(name, locale), bytes);
      const isReplaced = (folder || routes.hosts.has(locale)) && isOwned(name, locale);
      const isOpened = isReplaced && !isGuard(decode(read(`${routes.folderOf(locale)}/${name}`)));
      const pages = isOpened
        ? below.filter(({ isPage }) => isPage).map(({ source }) => source)
        : escapingPages(file, text, below, locale, routes);
      for (const page of pages) escaping.add(page);
    }
    if (!escaping.size) return;
    warn(
      `${join(site, file)}: its rules may not guard the translated copies of ${listOf([...escaping])}; extend the rules, or leave the pages out with --exclude`,
    );
  }

  for (const file of given) {
    if (HTACCESS.test(file)) carryHtaccess(file);
    for (const host of [undefined, ...routes.hosts.keys()]) carryFile(file, host);
  }
  for (const [locale, { hostname }] of given.includes("CNAME") ? routes.hosts : []) {
    if (!isOwned("CNAME", locale)) result.set(routes.placeOf("CNAME", locale), `${hostname}\n`);
  }
  return result;
}

/** A browser that translates fetches the strings from the build's own folder, where no page's rule holds. */
export function warnOfGuardedStrings(spec: OutputSpec, { site, files }: Sources, warn: Warn): void {
  if (!spec.mode.hasCatalogs || !spec.locales.length) return;
  const routes = new Routes(spec.routes);

  function lockedBy(file: string): string[] {
    const text = decode(readRules(join(site, file)));
    const format = RULE_FILES.get(file);
    if (!format) return lockedPages(file, text, spec.pages);
    const isLocked = compileLocks(text, format, routes);
    return isLocked(`${OWN_FOLDER}/${PAGES_FILE}`) ? [] : spec.pages.filter(isLocked);
  }

  for (const file of files.filter((file) => RULE_FILES.has(file) || HTACCESS.test(file))) {
    const pages = lockedBy(file);
    if (pages.length)
      warn(
        `${join(site, file)}: its rules do not guard ${OWN_FOLDER}/, where anyone can read the text of ${listOf(pages)}; name those pages in exclude, and run txdom extract --prune`,
      );
  }
}

function readRules(path: string): Buffer {
  return about(path, () => readFileSync(path));
}

function decode(bytes: Buffer): string {
  return decodePage(bytes, () => {}).replace(/^\ufeff/, "");
}

function listOf(pages: string[]): string {
  const more = pages.length > MAX_NAMED ? ` and ${pages.length - MAX_NAMED} more` : "";
  return pages.slice(0, MAX_NAMED).join(", ") + more;
}

function copiedFiles(spec: OutputSpec, assets: Copy[], routes: Routes): Map<string, CopiedFile[]> {
  const copies = new Map<string, CopiedFile[]>();
  const belowHost = (file: string, locale: string): string =>
    file.slice(routes.hostFolderOf(locale).length).replace(/^\//, "");
  for (const locale of spec.locales) {
    const pages = spec.pages.map((source) => [routes.fileOf(source, locale), source] as const);
    const variants = [...(spec.variants.get(locale) ?? [])]
      .filter(([, file]) => routes.split(file)[1] === locale)
      .map(([source, file]) => [routes.outputOf(file), source] as const);
    const others = [...assets.filter((copy) => copy[2] === locale), ...variants];
    const describe =
      (isPage: boolean) =>
      ([to, source]: readonly [string, string, ...unknown[]]): CopiedFile => ({
        source,
        copy: belowHost(to, locale),
        isPage,
      });
    copies.set(locale, [...pages.map(describe(true)), ...others.map(describe(false))]);
  }
  return copies;
}

/** A host's robots.txt names its own sitemap, in place of those of the source. */
function withSitemap(robots: string, home: string): string {
  let count = 0;
  return robots.replace(/^[ \t]*sitemap\s*:.*/gim, () =>
    count++ ? "" : `Sitemap: ${home}sitemap.xml`,
  );
}
