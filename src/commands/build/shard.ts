import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "../../core/segment/options.js";
import { decodePage } from "../../files/decode.js";
import { ISLAND } from "../../generators/survey/hydration.js";
import { outlineOf } from "../../hosts/html/outline.js";
import { isWholePage } from "../../hosts/html/parse.js";
import { checkPageSize, Template } from "../../hosts/html/template.js";
import type { Shard } from "../../project/value-types.js";
import { idOf } from "./cache/text-id.js";
import type { OutputSpec } from "./output-spec.js";
import type { OpenPage } from "./pages/open-page.js";
import { needsRuntime } from "./runtime/page-runtime.js";

/** Only the file's name decides, so that jobs agree even where their copies of the site differ. */
export function isInShard(file: string, shard: Shard | undefined): boolean {
  return !shard || (idOf(file).low >>> 0) % shard.count === shard.index - 1;
}

/** Reads a page that this shard does not write, and gives nothing if that fails. */
export function peekAtPage(
  site: string,
  page: string,
  settings: Settings,
  isWhole = false,
): OpenPage | undefined {
  const warn = (): void => {};
  try {
    const path = join(site, page);
    checkPageSize(statSync(path).size);
    const bytes = readFileSync(path);
    const html = decodePage(bytes, warn);
    const template = new Template(isWhole ? html : upToLastMetadata(html), { ...settings, warn });
    return { page, bytes, template, outline: outlineOf(template.root), warn };
  } catch {
    return undefined;
  }
}

/** Whether a page of another shard loads the runtime. It is parsed only if its text leaves that open. */
export function peekNeedsRuntime(
  site: string,
  page: string,
  spec: OutputSpec,
  settings: Settings,
): boolean {
  if (!spec.runtime) return false;
  const mayNeed =
    spec.runtime.extras.size > 0 || spec.mode.hasCatalogs || mayHaveIslands(site, page);
  const open = mayNeed && peekAtPage(site, page, settings, true);
  return !!open && needsRuntime(open, spec);
}

function mayHaveIslands(site: string, page: string): boolean {
  try {
    return readFileSync(join(site, page)).includes(ISLAND);
  } catch {
    // The shard that writes the page tells what is wrong with it.
    return false;
  }
}

/** This is mostly just the head. Parsing all of every page would cost one shard a third of a whole build. */
function upToLastMetadata(html: string): string {
  let last = 0;
  for (const { index } of html.matchAll(/<(meta|link|base)[\s/]/gi)) last = index;
  const end = html.indexOf("</head>", last);
  const start = end < 0 ? "" : html.slice(0, end);
  return isWholePage(start) ? start : html;
}
