import { InputError } from "../../../core/input-error.js";
import type { Settings } from "../../../core/segment/options.js";
import type { Project } from "../../../project/project.js";
import { templateOfStrings } from "../../../project/resources/resource.js";
import { readExtraStrings } from "../../../translations/catalogs/extra-strings.js";
import type { OutputMode } from "../mode.js";
import { enginePartsOf } from "../site/engine-parts.js";
import { withPortableFunctions } from "../site/portable-functions.js";
import { codeOfOptions, type RuntimeCode } from "../site/scripts.js";

/** What the copies need in order to translate what their scripts write. */
export interface RuntimeSpec extends RuntimeCode {
  /** The strings that scripts write, by key. */
  extras: Map<string, string>;
  /** The owner has said that the pages hydrate, so they need show no sign of it. */
  allHydrate: boolean;
}

/** Gives the reason instead, if a function of the owner's cannot run in a browser. */
export function runtimeSpecOf(
  project: Project,
  mode: OutputMode,
  settings: Settings,
): RuntimeSpec | string {
  const { options } = project;
  const strings = Object.entries(options.catalogs ? readExtraStrings(options.catalogs) : {});
  const extras = new Map(strings.map(([key, { string }]) => [key, string]));
  const allHydrate = !!options.live;
  // Otherwise only a page with an island loads the runtime, and most sites have none.
  const isLikelyLoaded = mode.hasCatalogs || extras.size > 0;
  const parts = enginePartsOf(project, settings, isLikelyLoaded);
  if (mode.hasCatalogs) return { options: codeOfOptions(settings), parts, extras, allHydrate };
  // To the browser, each string that the build has translated is a missing one.
  const sent = { ...settings, missingPolicy: undefined };
  try {
    templateOfStrings(["Any text", ...extras.values()], withPortableFunctions(sent));
    return { options: codeOfOptions(sent), parts, extras, allHydrate };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
