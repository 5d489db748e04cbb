import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Warn } from "../../../core/input-error.js";
import type { Language } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import { relocatorOfPage } from "../../../hosts/urls/built-pages.js";
import { prepareLinks } from "../../../hosts/urls/links.js";
import { Routes } from "../../../hosts/urls/routes.js";
import { openLinked, templateOfPassage } from "../../../project/resources/linked.js";
import { plannedText } from "../../../project/resources/planned-text.js";
import type { Write } from "../output/output.js";
import type { OutputSpec } from "../output-spec.js";

/** Writes each locale's feeds and manifests. */
export function writeLinkedFiles(
  spec: OutputSpec,
  site: string,
  languages: Language[],
  settings: Settings,
  write: Write,
  warn: Warn,
): void {
  const routes = new Routes(spec.routes);
  const pages = new Set(spec.pages);
  const { linked } = spec;
  for (const file of linked ?? []) {
    const path = join(site, file);
    const resource = openLinked(path, warn);
    const passages = (resource?.strings ?? []).map(
      (passage) => [passage, templateOfPassage(passage, settings)] as const,
    );
    for (const language of languages) {
      const { locale } = language;
      const place = routes.fileOf(file, locale);
      // The owner's version may have its translated name, or that of its source.
      const own = [routes.nameOf(file, locale), file]
        .map((name) => `${routes.folderOf(locale)}/${name}`)
        .find((name) => spec.owned.has(name));
      if (own && routes.outputOf(own) === place) continue;
      if (own || !resource) {
        write(place, readFileSync(own ? join(site, own) : path));
        continue;
      }
      const contents = { locale, linked, variants: spec.variants.get(locale) };
      const relocator = relocatorOfPage(routes, file, (page) => pages.has(page), contents);
      const texts = passages.map(([{ isHTML, bases = [], line }, template]) => {
        for (const { key, reason, message } of template.plan(language).errors)
          warn(
            `${path}:${line}: refused the ${locale} translation of "${key}" (${reason}): ${message}`,
          );
        if (!isHTML) return plannedText(template.root.page);
        const within = bases.reduce((outer, base) => outer.withBase(base), relocator);
        const undo = prepareLinks(template.root, within)(locale);
        const html = template.write();
        undo();
        return html;
      });
      const address = routes.urlOf(file, locale);
      write(place, resource.inLocale({ locale, texts, relocator, address }));
    }
  }
}
