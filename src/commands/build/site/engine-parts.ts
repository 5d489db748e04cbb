import { readFileSync } from "node:fs";
import type { EnginePart } from "../../../browser/page-scripts/optional-parts.js";
import { about } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import type { Project } from "../../../project/project.js";

/** A PO file may wrap a text anywhere. */
const WRAP = /"\s+"/g;
const ICU_ARGUMENT = /{[^{}"]*(plural|select|number)|msgid_plural/i;
/** UTF-16, or an escape for a letter or a brace, could hide an argument. */
const DISGUISE = /\0|\\(u00[4-7]|x[\da-f]|[0-7])/i;

/**
 * The optional parts of the engine that a site may use. Only its options and catalogs can rule one
 * out. Its pages cannot, as a script may add any markup, set `dir` or start a framework.
 * Without `readsCatalogs`, the catalogs are taken to hold plurals.
 */
export function enginePartsOf(
  project: Project,
  settings: Settings,
  readsCatalogs = true,
): EnginePart[] {
  const { catalogs, pseudo } = project.options;
  const { missingPolicy, spelling } = settings;
  const paths = catalogs ? [...project.catalogs.existing.values()] : [];
  const mayUse: Record<EnginePart, boolean> = {
    dates: !!settings.dates,
    icu: !readsCatalogs || typeof missingPolicy === "function" || paths.some(mayHoldICU),
    pseudo: !!pseudo || missingPolicy === "pseudo",
    selectors: !!settings.isSelected,
    variables: !!settings.variablesParser || !settings.numbersInOrder || spelling.opener !== "<<",
  };
  return (Object.keys(mayUse) as EnginePart[]).filter((part) => mayUse[part]);
}

/** Even a rebuild asks this, so the catalog is searched and not parsed. In doubt, the answer is yes. */
function mayHoldICU(path: string): boolean {
  const text = about(path, () => readFileSync(path, "latin1")).replace(WRAP, "");
  return ICU_ARGUMENT.test(text) || DISGUISE.test(text);
}
