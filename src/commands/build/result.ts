import { required } from "../../project/options.js";
import type { Project } from "../../project/project.js";
import type { RunResult } from "../../project/reporter.js";
import type { BuiltSite } from "./build.js";
import type { BuiltLocale } from "./summary.js";
import type { Untranslated } from "./untranslated.js";

/** A rebuild gives the same result as a fresh build, but for `removed`. */
export interface BuildResult extends RunResult {
  out: string;
  pages: number;
  locales: BuiltLocale[];
  /** How many files `clean` removed. */
  removed: number;
  /** What will show in the source language, beside the strings that the percentages count. */
  untranslated: Untranslated[];
}

export function resultOf(built: BuiltSite, project: Project): BuildResult {
  const { pages, locales, removed, untranslated } = built;
  const out = required(project.options.out, "--out");
  return project.reporter.conclude({ out, pages, locales, removed, untranslated });
}
