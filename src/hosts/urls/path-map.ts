// The option `paths` of one locale. With `{ "/shop/": "/laden/", "/shop/tea.html": "/tee.html" }`,
// `shop/cups.html` is at `laden/cups.html`, and `shop/tea.html` at `tee.html`. A server answers to
// several spellings of an address, so an entry also covers `shop` and `shop/tea`. The map needs no list
// of the site's files, so it means the same in a build and in front of a server.

import { isRecord } from "../../core/expect.js";
import { decodePath, encodePath } from "./page-files.js";

/** Addresses from the site's root, such as `/shop/`, and what each becomes. */
export type PathEntries = Readonly<Record<string, string>>;

const PAGE_ENDING = /\.html?$/i;
const ADDRESS = /^(?=\/)(\/(?!\.\.?(\/|$))[^/\\?#*\p{Cc}]+)*\/?$/u;

/** What can be wrong with one locale's entries. */
export type PathFault = "no-object" | "no-address" | "folder-to-file" | "taken";

/** Gives the first fault, and the entry that has it. */
export function faultInPaths(entries: unknown): [PathFault, from?: string] | undefined {
  if (!isRecord(entries)) return ["no-object"];
  const taken = new Set<string>();
  for (const [from, to] of Object.entries(entries)) {
    if (!isAddress(from) || !isAddress(to)) return ["no-address", from];
    if (from.endsWith("/") && PAGE_ENDING.test(to)) return ["folder-to-file", from];
    if (taken.has(to)) return ["taken", from];
    taken.add(to);
  }
  return undefined;
}

function isAddress(path: unknown): path is string {
  return typeof path === "string" && ADDRESS.test(path) && ADDRESS.test(decodePath(path));
}

/** One direction of a `PathMap`. Paths are encoded, and have no first slash. */
class Rules {
  readonly #pages = new Map<string, string>();
  readonly #folders = new Map<string, string>();

  /** Of two rules for one path, the first holds. */
  add(from: string, to: string, isFolder: boolean): void {
    const rules = isFolder ? this.#folders : this.#pages;
    if (!rules.has(from)) rules.set(from, to);
  }

  apply(path: string): string {
    const steps = path.split("/");
    const normal = steps.map((step) => encodeURIComponent(decodePath(step)));
    const page = this.#pages.get(normal.join("/"));
    if (page !== undefined) return page;
    for (let count = steps.length - 1; count >= 0; count--) {
      const folder = this.#folders.get(count ? `${normal.slice(0, count).join("/")}/` : "");
      if (folder !== undefined) return folder + steps.slice(count).join("/");
    }
    return path;
  }
}

/** Translates the paths of a site into those of one locale, and back. */
export class PathMap {
  readonly #forth = new Rules();
  readonly #back = new Rules();

  constructor(entries: PathEntries) {
    const normal = (path: string): string => encodePath(decodePath(path.slice(1)));
    for (const [from, to] of Object.entries(entries)) {
      for (const [source, local, isFolder = false] of spellingsOf(normal(from), normal(to))) {
        this.#forth.add(source, local, isFolder);
        this.#back.add(local, source, isFolder);
      }
    }
  }

  localize(path: string): string {
    return this.#forth.apply(path);
  }

  sourceOf(path: string): string {
    return this.#back.apply(path);
  }
}

type Spelling = [source: string, local: string, isFolder?: boolean];

/** The pairs of addresses that one entry stands for. Without an ending, it may be a page or a folder. */
function spellingsOf(from: string, to: string): Spelling[] {
  const isFolder = (path: string): boolean => !path || path.endsWith("/");
  const asFolder = (path: string): string => (isFolder(path) ? path : `${path}/`);
  const asFile = (path: string): string =>
    isFolder(path) ? `${path}index.html` : PAGE_ENDING.test(path) ? path : `${path}.html`;
  const shorten = (path: string): string =>
    path.replace(/(^|\/)index\.html?$/i, "$1").replace(PAGE_ENDING, "");
  const folders: Spelling = [asFolder(from), asFolder(to), true];
  if (isFolder(from))
    return from && to ? [folders, [from.slice(0, -1), folders[1].slice(0, -1)]] : [folders];
  if (!PAGE_ENDING.test(from))
    return PAGE_ENDING.test(to)
      ? [
          [from, to],
          [asFile(from), to],
        ]
      : [[from, to], [asFile(from), asFile(to)], folders];
  return [
    [from, isFolder(to) ? to : asFile(to)],
    [from, asFile(to)],
    [shorten(from), shorten(to)],
  ];
}
