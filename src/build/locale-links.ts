import type { Warn } from "../files/input-error.js";
import type { Template } from "../html/template.js";
import type { Outline } from "../survey/outline.js";
import type { PageNode } from "../tree/node.js";
import type { Addresses } from "../urls/addresses.js";
import type { PageWriter } from "./head.js";
import { planPickers, withCornerPicker } from "./picker.js";
import { PICKER_STYLE_FILE } from "./picker-style.js";
import type { BuildPlan } from "./plan.js";
import { PagePolicy } from "./policy.js";
import { prepareRoot } from "./site-root.js";

/** A page that is being written. */
export interface OpenPage {
  /** Its path in the source site, or in its locale's folder if the owner translated it. */
  page: string;
  template: Template;
  outline: Outline;
  warn: Warn;
}

/**
 * Adds what leads from a page to its other locales: the picker and the redirect. `folders` has the
 * folder of each locale that has the page, the source's "" first. The result writes the planned
 * page for one of those.
 */
export function prepareLocaleLinks(
  { page, outline, warn }: OpenPage,
  folders: Map<string, string>,
  writePage: PageWriter,
  { picker, script }: BuildPlan,
  addresses: Addresses,
): (locale: string, folder: string) => string {
  if (!picker && !script) return () => writePage([]);
  const rootFrom = prepareRoot(page, outline, addresses);
  const policy = new PagePolicy(outline, warn);
  const paths = [...folders].map(([locale, folder]) => ({
    locale,
    path: addresses.urlOf(page, folder).slice(addresses.root.href.length),
  }));

  return (shown, folder) => {
    const root = rootFrom(folder);
    const links = new Map(paths.map(({ locale, path }) => [locale, root + path]));
    const additions: PageNode[] = [];
    if (script && outline.head) {
      // A translated page never redirects. Its script only notes the visitor's choice.
      const data: Record<string, string> = {};
      if (!folder) data["data-links"] = JSON.stringify(Object.fromEntries(links));
      additions.push(policy.createScript(script, root, data));
    }
    if (!picker) return writePage(additions);
    additions.push(policy.createStylesheet(PICKER_STYLE_FILE, root));
    planPickers(outline, links, shown);
    const html = writePage(additions);
    if (outline.pickerPlaces.length) return html;
    return withCornerPicker(html, outline, links, shown);
  };
}
