import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { about, messageOf, type Warn } from "../../core/input-error.js";
import type { Settings } from "../../core/segment/options.js";
import { attributeOf, hasAttribute, hasRelation } from "../../hosts/html/outline.js";
import { escapeText } from "../../hosts/html/syntax.js";
import { checkPageSize, Template } from "../../hosts/html/template.js";
import { FEED } from "./feed.js";
import { MANIFEST } from "./manifest.js";
import type { EmbeddedResource, LinkedResource, Passage } from "./resource.js";

const FORMATS = [FEED, MANIFEST];

/** A file's first bytes tell its format. The comments before a feed's root fit in so many. */
const START_BYTES = 8192;

/** The feeds and manifests among a site's files. Only their start is read. */
export function findLinked(site: string, files: string[]): string[] {
  return files.filter((file) =>
    FORMATS.some(({ name, start }) => name.test(file) && start.test(startOf(join(site, file)))),
  );
}

/** Gives nothing, with a warning, for a file that cannot be read. */
export function openLinked(path: string, warn: Warn): LinkedResource | undefined {
  try {
    return about(path, () => {
      checkPageSize(statSync(path).size);
      const format = MANIFEST.name.test(path) ? MANIFEST : FEED;
      return format.open(readFileSync(path), path);
    });
  } catch (error) {
    warn(`${messageOf(error)}; the file stays in the source language`);
    return undefined;
  }
}

/** A passage is read as a page would be, so it has the keys of the page that it quotes. */
export function templateOfPassage({ text, isHTML }: Passage, settings: Settings): Template {
  return new Template(isHTML ? text : `<p>${escapeText(text)}</p>`, settings);
}

/** The titles of a page's links to feeds, which feed readers show. */
export function feedTitlesOf({ documentElement }: Template): EmbeddedResource[] {
  const head = documentElement?.children.find(({ localName }) => localName === "head");
  return (head?.children ?? []).flatMap((element): EmbeddedResource[] => {
    if (element.localName !== "link" || !hasRelation(element, "alternate")) return [];
    const title = attributeOf(element, "title");
    const isFeed = /^application\/(rss|atom|rdf)\+xml/i.test(attributeOf(element, "type"));
    if (!title || !isFeed || hasAttribute(element, "hreflang")) return [];
    return [{ element, attribute: "title", strings: [title], inLocale: ({ texts }) => texts[0] }];
  });
}

/** Without its zeros, the start of a file in UTF-16 reads like that of any other. */
function startOf(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const bytes = Buffer.alloc(START_BYTES);
    return bytes.toString("latin1", 0, readSync(file, bytes)).replaceAll("\0", "");
  } catch {
    // The build says so when it comes to copy a file that cannot be read.
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
