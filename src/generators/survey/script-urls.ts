import { readFileSync } from "node:fs";
import { join } from "node:path";
import { attributeOf, type Outline } from "../../hosts/html/outline.js";
import { eachElement, type SourceNode } from "../../hosts/html/source-node.js";
import { holdingOfAttribute } from "../../hosts/urls/attributes.js";
import { namesFile } from "../../hosts/urls/file-types.js";
import { encodePath, filesServing } from "../../hosts/urls/page-files.js";
import { NOWHERE } from "../../hosts/urls/routes.js";

/** A relative path in quotes. In a script's own file, that of an import starts from the script. */
const QUOTED_PATH =
  /(\b(?:import|from)\s*\(?\s*)?["'`]((?:[\w.@~%-]+\\?\/)*[\w.@~%-]+\.\w+)["'`?#]/g;

/** A path that a page has in quotes, or the URL of a script whose file may have some. */
export type ScriptClue = { path: string } | { script: string };

export function scriptCluesOf(root: SourceNode, { base, scripts }: Outline): ScriptClue[] {
  // The build moves a `<base>` so that it leads where it did.
  if (base !== undefined) return [];
  const inScripts = scripts.flatMap((element): ScriptClue[] => {
    if (/importmap|ld\+json/i.test(attributeOf(element, "type"))) return [];
    const script = attributeOf(element, "src");
    return script ? [{ script }] : quotedIn(element.textContent);
  });
  return [...inScripts, ...pathsInAttributes(root).map((path) => ({ path }))];
}

/** Finds relative URLs that only a script reads. They break when their page moves a folder down. */
export class ScriptUrlFinder {
  readonly #site: string;
  readonly #files: Set<string>;
  readonly #pathsByScript = new Map<string, string[]>();

  constructor(site: string, files: Set<string>) {
    this.#site = site;
    this.#files = files;
  }

  /** Gives the first one that leads from `page` to an asset of the site. */
  find(page: string, clues: ScriptClue[]): string | undefined {
    return clues
      .flatMap((clue) => ("path" in clue ? clue.path : this.#pathsInScript(clue.script, page)))
      .find((path) => namesFile(path) && this.#fileAt(path, page));
  }

  #pathsInScript(source: string, page: string): string[] {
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
    const target = URL.parse(url, NOWHERE + encodePath(page));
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
