import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { idOf } from "../cache/text-id.js";
import { decodePage } from "../files/decode.js";
import { isWholePage } from "../html/parse.js";
import { checkPageSize, Template } from "../html/template.js";
import type { Settings } from "../segment/options.js";
import { outlineOf } from "../survey/outline.js";
import type { PageFacts } from "./page-renderer.js";
import { PageRenderer } from "./page-renderer.js";
import type { BuildPlan } from "./plan.js";

/** One of the parts into which a build is split. `index` starts at 1. */
export interface Shard {
  index: number;
  count: number;
}

/** By the file's name alone, so that jobs agree even where their copies of the site differ. */
export function isInShard(file: string, shard: Shard | undefined): boolean {
  return !shard || (idOf(file).low >>> 0) % shard.count === shard.index - 1;
}

/** What belongs to no one page, such as the sitemap, is the first shard's. */
export function writesSiteFiles(shard: Shard | undefined): boolean {
  return !shard || shard.index === 1;
}

/** Gives a function that tells what the sitemap must know of another shard's page. */
export function prepareForeignFacts(
  site: string,
  plan: BuildPlan,
  settings: Settings,
): (page: string) => PageFacts | undefined {
  const pages = new Set(plan.pages);
  const renderer = new PageRenderer(plan, [], settings, (file) => pages.has(file));
  const quiet = { ...settings, warn: () => {} };
  return (page) => {
    if (!plan.indexing) return undefined;
    try {
      const path = join(site, page);
      checkPageSize(statSync(path).size);
      const html = upToLastMetadata(decodePage(readFileSync(path), quiet.warn));
      return renderer.factsOf(page, outlineOf(new Template(html, quiet).root));
    } catch {
      // Its own shard tells what is wrong with it.
      return undefined;
    }
  };
}

/** Mostly the head. Parsing all of every page would cost one shard a third of a whole build. */
function upToLastMetadata(html: string): string {
  let last = 0;
  for (const { index } of html.matchAll(/<(meta|link|base)[\s/]/gi)) last = index;
  const end = html.indexOf("</head>", last);
  const start = end < 0 ? "" : html.slice(0, end);
  return isWholePage(start) ? start : html;
}
