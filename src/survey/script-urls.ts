import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SourceNode } from "../html/source-node.js";
import { eachElement } from "../html/source-node.js";
import { holdingOfAttribute } from "../urls/attributes.js";
import { namesFile } from "../urls/file-types.js";
import { filesServing } from "../urls/page-files.js";
import { NOWHERE } from "../urls/relocator.js";
import type { Outline } from "./outline.js";
import { attributeOf } from "./outline.js";

/** A relative path in quotes. In a script's own file, that of an import starts from the script. */
const QUOTED_PATH =
  /(\b(?:import|from)\s*\(?\s*)?["'`]((?:[\w.@~%-]+\\?\/)*[\w.@~%-]+\.\w+)["'`?#]/g;

/** Finds relative URLs that only a script reads. They break when their page moves a folder down. */
export class ScriptUrlFinder {
  readonly #site: string;
  readonly #files: Set<string>;
  readonly #pathsByScript = new Map<string, string[]>();

  constructor(site: string, files: Set<string>) {
    this.#site = site;
    this.#files = files;
  }

  /** One that leads from `page` to an asset of the site. */
  find(page: string, root: SourceNode, outline: Outline): string | undefined {
    // The build moves a `<base>` so that it leads where it did.
    if (outline.base !== undefined) return undefined;
    const paths = [
      ...outline.scripts.flatMap((script) => this.#pathsInScript(script, page)),
      ...pathsInAttributes(root),
    ];
    return paths.find((path) => namesFile(path) && this.#fileAt(path, page));
  }

  #pathsInScript(script: SourceNode, page: string): string[] {
    if (/importmap|ld\+json/i.test(attributeOf(script, "type"))) return [];
    const source = attributeOf(script, "src");
    if (!source) return quotedIn(script.textContent).map(({ path }) => path);
    const file = this.#fileAt(source, page);
    if (!file) return [];
    let paths = this.#pathsByScript.get(file);
    if (!paths) {
      const quoted = quotedIn(readOrNothing(join(this.#site, file)));
      paths = quoted.filter(({ isImport }) => !isImport).map(({ path }) => path);
      this.#pathsByScript.set(file, paths);
    }
    return paths;
  }

  #fileAt(url: string, page: string): string | undefined {
    const target = URL.parse(url, NOWHERE + page.split("/").map(encodeURIComponent).join("/"));
    if (!target?.href.startsWith(NOWHERE)) return undefined;
    const [file] = filesServing(target.pathname.slice(1));
    return this.#files.has(file) ? file : undefined;
  }
}

function quotedIn(code: string): { path: string; isImport: boolean }[] {
  return Array.from(code.matchAll(QUOTED_PATH), ([, keyword, path]) => ({
    path: path.replaceAll("\\", ""),
    isImport: !!keyword,
  }));
}

function pathsInAttributes(root: SourceNode): string[] {
  const paths: string[] = [];
  eachElement(root, (element) => {
    for (const { name, value } of element.page.attributes) {
      if (!value || !/^(data-|on)/.test(name) || holdingOfAttribute(element, name, value)) continue;
      for (const { path } of quotedIn(`"${value}"`)) paths.push(path);
    }
  });
  return paths;
}

/** The build says so when it comes to copy a file that cannot be read. */
function readOrNothing(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
