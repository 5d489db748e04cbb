import { join } from "node:path";
import { InputError } from "../../../core/input-error.js";
import { languageTag } from "../../../core/locale/tag.js";
import { decodePath } from "../../../hosts/urls/page-files.js";
import { NOWHERE, Routes, type RouteTable } from "../../../hosts/urls/routes.js";
import { isPageFile, type Listing } from "../../../project/listing.js";

/** Refuses `paths` and `domains` that name what the site lacks, or would put two things in one place. */
export function checkRoutes(table: RouteTable, site: string, listing: Listing): void {
  const routes = new Routes(table);
  const known = (table.locales ?? []).map(languageTag);
  for (const option of ["paths", "domains"] as const) {
    const stranger = Object.keys(table[option] ?? {}).find(
      (locale) => !known.includes(languageTag(locale)),
    );
    if (stranger)
      throw new InputError(
        `${option}: ${stranger} is none of the locales (${[...new Set(known)].join(", ")}); the source language is at baseUrl`,
      );
  }
  checkHosts(routes);
  if (!table.paths) return;
  const addresses = new Set(listing.pages.flatMap(addressesOver));
  for (const [locale, entries] of Object.entries(table.paths)) {
    const idle = Object.keys(entries).find((from) => !addresses.has(decodePath(from)));
    if (idle)
      throw new InputError(`paths: "${idle}" of ${locale} matches no page to translate in ${site}`);
    checkTargets(routes, languageTag(locale), Object.values(entries));
    checkClashes(routes, languageTag(locale), site, listing);
  }
}

function checkHosts({ root, hosts }: Routes): void {
  if (hosts.size && root.href.startsWith(NOWHERE))
    throw new InputError(
      "domains needs the source language's address too: set baseUrl to a URL such as https://example.com",
    );
  const owners = new Map([[root.host, "baseUrl"]]);
  for (const [locale, { host }] of hosts) {
    if (owners.has(host))
      throw new InputError(`domains: ${locale} and ${owners.get(host)} are both on ${host}`);
    owners.set(host, locale);
  }
}

/** An owner is likely to write the whole address, which would give `/de/de/laden/`. */
function checkTargets(routes: Routes, locale: string, targets: string[]): void {
  const folder = `/${routes.folderOf(locale)}/`;
  const doubled = !routes.hosts.has(locale) && targets.find((to) => to.startsWith(folder));
  if (doubled)
    throw new InputError(
      `paths: "${doubled}" of ${locale} starts with the locale's folder, which the build adds; write "${doubled.slice(folder.length - 1)}"`,
    );
}

/** The entries that would cover a page. */
function addressesOver(page: string): string[] {
  const folders = foldersOver(page).flatMap((folder) => [`/${folder}`, `/${folder}/`]);
  return ["/", ...folders, `/${page}`, `/${page.replace(/\.html$/, "")}`];
}

function foldersOver(file: string): string[] {
  return [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));
}

function checkClashes(routes: Routes, locale: string, site: string, listing: Listing): void {
  const refuse = (one: string, other: string, name: string): never => {
    throw new InputError(
      `paths: in ${locale}, ${join(site, one)} and ${join(site, other)} would both be at /${name}`,
    );
  };
  const moved = listing.pages.filter((page) => routes.nameOf(page, locale) !== page);
  const isMoved = new Set(moved);
  const staying = listing.pages.filter((page) => !isMoved.has(page));
  const assets = listing.files.filter((file) => !isPageFile(file));
  // Many disks and hosts do not tell upper case from lower.
  const taken = new Map([...staying, ...assets].map((file) => [file.toLowerCase(), file]));
  for (const page of moved) {
    const name = routes.nameOf(page, locale);
    for (const place of [name, ...foldersOver(name)]) {
      const other = taken.get(place.toLowerCase());
      if (other) refuse(other, page, place);
    }
    taken.set(name.toLowerCase(), page);
  }
}
