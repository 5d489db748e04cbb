import { join } from "node:path";
import type { Warn } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import type { CompiledPage } from "../../../hosts/html/compiled/compiled-page.js";
import { type Outline, outlineOf } from "../../../hosts/html/outline.js";
import type { Template } from "../../../hosts/html/template.js";
import { readPage } from "../../../project/read-page.js";

/** A page that has been parsed. */
export interface OpenPage {
  /** Its path in the site. */
  page: string;
  bytes: Buffer;
  template: Template;
  /** Where there is one, it plans and writes the page in place of the template. */
  compiled?: CompiledPage;
  outline: Outline;
  warn: Warn;
}

export function openPage(site: string, page: string, settings: Settings, warn: Warn): OpenPage {
  const path = join(site, page);
  const read = readPage(path, settings, warn);
  const outline = outlineOf(read.template.root);
  return { ...read, page, outline, warn: (message) => warn(`${path}: ${message}`) };
}
