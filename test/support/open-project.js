import { mergeOptions } from "../../src/project/options.ts";
import { Project } from "../../src/project/project.ts";
import { Reporter } from "../../src/project/reporter.ts";

/** A project with these options, as if they had been typed. */
export function projectWith(typed, { listener, inputs } = {}) {
  return new Project(mergeOptions({}, typed), { typed }, new Reporter(listener), inputs);
}

/** A listener for a test in which every page can be read. */
export function failOnError(kind, message) {
  if (kind === "error") throw new Error(message);
}
