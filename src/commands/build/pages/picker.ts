import type { PageNode } from "../../../core/tree/node.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import type { OutputSpec } from "../output-spec.js";
import { isRouted, type WithRuntime } from "../runtime/page-runtime.js";
import { isErrorPage } from "../site/indexing.js";
import { PagePolicy } from "./content-security-policy.js";
import type { PageWriter } from "./head.js";
import type { OpenPage } from "./open-page.js";
import { planPickers, withCornerPicker } from "./picker-markup.js";
import { PICKER_STYLE_FILE } from "./picker-style.js";
import { prepareRoot } from "./site-root.js";

/** Where a page's picker leads. */
export interface Choices {
  /** The language of the source page. */
  source: string;
  /** The path of the choice for a locale, or for the source, below the root on its host. */
  pathIn(locale?: string): string;
  /** Each choice is this same page, so an arriving visitor may be sent there. */
  areVersions: boolean;
}

/** Writes the planned page as the file `name` below the home of a locale, or of the source. */
export type PickerWriter = (name: string, locale?: string, withRuntime?: WithRuntime) => string;

/** Adds the picker and the redirect, which lead from a page to its other locales. */
export function preparePicker(
  open: OpenPage,
  choices: Choices,
  writePlain: PageWriter,
  spec: OutputSpec,
  routes: Routes,
): PickerWriter {
  const { picker, redirect, script, locales } = spec;
  if (!picker && !script)
    return (_name, _copy, withRuntime) => (withRuntime?.(writePlain) ?? writePlain)([]);
  // A framework must find the page's own place empty, so the runtime moves the picker there later.
  const outline = isRouted(open, spec) ? { ...open.outline, pickerPlaces: [] } : open.outline;
  const { source, areVersions } = choices;
  const rootFrom = prepareRoot(outline, routes);
  const policy = new PagePolicy(outline, open.warn);
  // Where a catalog is in the page's own language, the source page stands for that language.
  const targets = [...new Set([source, ...locales])].map((language) => {
    const locale = language === source ? undefined : language;
    return { language, host: routes.rootOf(locale), path: choices.pathIn(locale) };
  });

  return (name, copy, withRuntime) => {
    const writePage = withRuntime?.(writePlain) ?? writePlain;
    const shown = copy ?? source;
    const root = rootFrom(name, copy);
    const here = routes.rootOf(copy);
    const links = new Map(
      targets.map(({ language, host, path }) => [
        language,
        (host === here ? root : host.href) + path,
      ]),
    );
    const additions: PageNode[] = [];
    // The picker's links work without the script, so that is left out where it could not run.
    if (script && outline.head && (redirect || (areVersions && policy.admitsScript))) {
      const data: Record<string, string> = {};
      if (!redirect) data.defer = "";
      if (!areVersions) data["data-alone"] = "";
      // A translated page never redirects, nor does one that is shown at other addresses than its own.
      if (redirect && !copy && areVersions && !isErrorPage(name))
        data["data-links"] = JSON.stringify(Object.fromEntries(links));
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
