import type { Settings } from "../../core/segment/options.js";
import type { OptionSource } from "../../project/options.js";
import type { Shard } from "../../project/value-types.js";
import type { OutputMode } from "./mode.js";
import type { OutputSpec } from "./output-spec.js";
import { withPortableFunctions } from "./site/portable-functions.js";

/** What every thread knows of a build. It is plain data. */
export interface BuildJob {
  site: string;
  out: string;
  shard: Shard | undefined;
  /** Without it, the build has no other thread. */
  options: OptionSource | undefined;
  reviewedOnly: boolean | undefined;
  spec: OutputSpec;
}

export function settingsForBuild(settings: Settings, { hasCatalogs }: OutputMode): Settings {
  return hasCatalogs ? withPortableFunctions(settings) : settings;
}
