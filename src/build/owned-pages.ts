import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Warn } from "../files/input-error.js";
import { about, messageOf } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import type { Settings } from "../segment/options.js";
import { isPageFile } from "../site/listing.js";
import { readPage } from "../site/read-page.js";
import { outlineOf } from "../survey/outline.js";
import { Addresses } from "../urls/addresses.js";
import { prepareHead } from "./head.js";
import { prepareLocaleLinks } from "./locale-links.js";
import type { Write } from "./page-renderer.js";
import { withSource } from "./page-renderer.js";
import type { BuildPlan } from "./plan.js";

/**
 * The owner's own translations of the site's pages are copied as they are, unless the others have
 * a picker: without one, a visitor who came by it would find no way back.
 */
export function ownedPagesToLink({ live, picker, owned, pages }: BuildPlan): string[] {
  if (live || !picker || !owned.size) return [];
  const sources = new Set(pages);
  return [...owned].filter((file) => isPageFile(file) && sources.has(split(file).page));
}

export function writeOwnedPages(
  site: string,
  plan: BuildPlan,
  settings: Settings,
  write: Write,
  warn: Warn,
): void {
  const addresses = new Addresses(() => false, plan.baseUrl);

  function link(file: string): string | Buffer {
    const { folder, page } = split(file);
    const { bytes, template } = readPage(join(site, file), settings, warn);
    if (!template.documentElement) return bytes;
    const { sourceLocale } = readPage(join(site, page), settings, () => {}).template;
    const folders = withSource(languageTag(sourceLocale || "en"), plan.folders);
    const outline = outlineOf(template.root);
    const warnOfPage: Warn = (message) => warn(`${join(site, file)}: ${message}`);
    const open = { page, template, outline, warn: warnOfPage };
    const writeIn = prepareLocaleLinks(
      open,
      folders,
      prepareHead(template, outline),
      plan,
      addresses,
    );
    return writeIn(languageTag(folder), folder);
  }

  for (const file of ownedPagesToLink(plan)) {
    const path = join(site, file);
    let content: string | Buffer;
    try {
      content = link(file);
    } catch (error) {
      warn(`${path}: copied without a picker: ${messageOf(error)}`);
      content = about(path, () => readFileSync(path));
    }
    write(file, content);
  }
}

function split(file: string): { folder: string; page: string } {
  const at = file.indexOf("/");
  return { folder: file.slice(0, at), page: file.slice(at + 1) };
}
