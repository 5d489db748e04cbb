import type { Settings } from "../segment/options.js";
import type { OptionSource } from "../site/config.js";
import { loadSettings } from "../site/config.js";
import type { BuildPlan, Features } from "./plan.js";
import { withPortableFunctions } from "./portable-functions.js";

/** What every thread knows of a build. It is plain data. */
export interface BuildJob {
  site: string;
  out: string;
  options: OptionSource;
  reviewedOnly: boolean | undefined;
  plan: BuildPlan;
}

export async function loadBuildSettings(
  options: OptionSource,
  { live }: Features,
): Promise<Settings> {
  const settings = await loadSettings(options);
  return live ? withPortableFunctions(settings) : settings;
}
