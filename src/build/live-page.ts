import { pageId, pageStringsFile } from "../page-scripts/live-files.js";
import type { Language, Report } from "../plan/translate.js";
import type { Addresses } from "../urls/addresses.js";
import { prepareHead } from "./head.js";
import type { OpenPage } from "./locale-links.js";
import type { Write } from "./page-renderer.js";
import { PagePolicy } from "./policy.js";
import type { ScriptFile } from "./scripts.js";
import { OWN_FOLDER, prepareRoot } from "./site-root.js";

/** Writes a page with the live script's tag, and a file of its strings for each locale. */
export function writeLivePage(
  { page, template, outline, warn }: OpenPage,
  bytes: Buffer,
  languages: Language[],
  script: ScriptFile,
  addresses: Addresses,
  write: Write,
): Map<string, Report> {
  if (outline.head) {
    const policy = new PagePolicy(outline, warn);
    policy.expect("connect", "the translations");
    const root = prepareRoot(page, outline, addresses)("");
    // Last in the head, where a framework that hydrates the whole document puts up with it.
    const tag = policy.createScript(script, root, { "data-page": pageId(page) });
    write(page, prepareHead(template, outline)([tag]));
  } else {
    write(page, bytes);
  }

  const reports = new Map<string, Report>();
  for (const language of languages) {
    const { locale, lookUp } = language;
    const { report } = template.check(language);
    reports.set(locale, report);
    if (!lookUp) continue;
    const refused = new Set(report.errors.map(({ key }) => key));
    // An empty text tells the browser that there is no translation to look for.
    const strings = [...template.groups.keys()].map((key) => [
      key,
      (!refused.has(key) && lookUp(key)) || "",
    ]);
    const file = `${OWN_FOLDER}/${pageStringsFile(locale, pageId(page))}`;
    write(file, JSON.stringify(Object.fromEntries(strings)));
  }
  return reports;
}
