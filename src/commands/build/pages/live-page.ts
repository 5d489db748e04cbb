import { ENGINE_ATTRIBUTE } from "../../../browser/page-scripts/engine-file.js";
import { pageId, pageStringsFile } from "../../../browser/page-scripts/live-files.js";
import { languageTag } from "../../../core/locale/tag.js";
import type { Language, Report } from "../../../core/plan/translate.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import type { Write } from "../output/output.js";
import type { ScriptFile } from "../site/scripts.js";
import { PagePolicy } from "./content-security-policy.js";
import { prepareHead } from "./head.js";
import type { OpenPage } from "./open-page.js";
import { OWN_FOLDER, prepareRoot } from "./site-root.js";

/** Writes a page with the live script's tag, and a file of its strings for each locale. */
export function writeLivePage(
  open: OpenPage,
  source: string,
  languages: Language[],
  script: ScriptFile,
  routes: Routes,
  write: Write,
): Map<string, Report> {
  const { page, bytes, template, outline, warn } = open;
  if (outline.head) {
    const policy = new PagePolicy(outline, warn);
    policy.expect("connect", "the translations");
    const root = prepareRoot(outline, routes)(page);
    const data: Record<string, string> = { "data-page": pageId(page) };
    // Without this attribute the script goes by the page's `lang`, or takes it to be English.
    if (source !== languageTag(template.sourceLocale || "en")) data["data-source"] = source;
    // The tag goes last in the head, where a framework that hydrates the whole document ignores it.
    const tags = [policy.createScript(script, root, data)];
    // A browser does not fetch a script of this type. The live script runs a copy of the tag on demand.
    const inert = { type: "text/plain", [ENGINE_ATTRIBUTE]: "" };
    if (script.fetches && policy.needsHash)
      tags.unshift(policy.createScript(script.fetches, root, inert));
    write(page, prepareHead(template, outline)(tags));
  } else {
    write(page, bytes);
  }

  const reports = new Map<string, Report>();
  for (const language of languages) {
    const { report } = template.check(language);
    reports.set(language.locale, report);
    writePageStrings(open, language, report, write);
  }
  return reports;
}

/** Writes the file from which a browser translates the whole page. */
export function writePageStrings(
  { page, template }: OpenPage,
  { locale, lookUp }: Language,
  { errors }: Report,
  write: Write,
): void {
  if (!lookUp) return;
  const refused = new Set(errors.map(({ key }) => key));
  // An empty text tells the browser that there is no translation to look for.
  const strings = [...template.groups.keys()].map((key) => [
    key,
    (!refused.has(key) && lookUp(key)) || "",
  ]);
  const file = `${OWN_FOLDER}/${pageStringsFile(locale, pageId(page))}`;
  write(file, JSON.stringify(Object.fromEntries(strings)));
}
