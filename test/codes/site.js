import { readNotation } from "../../src/translations/codes/notation.ts";
import { createSettings } from "../../src/core/segment/options.ts";
import { readSite as readPages } from "../../src/project/read-site.ts";
import { Reporter } from "../../src/project/reporter.ts";
import { failOnError } from "../support/open-project.js";
import { createProject, sitePage } from "../support/project.js";

export function readSite(bodies, options, extra) {
  const project = createProject({ ...bodies.map((body) => sitePage(body)) });
  const paths = bodies.map((_, at) => project.path(`${at}`));
  const reporter = new Reporter(failOnError);
  return [...readPages(paths, createSettings(options), reporter, { extra }).strings.values()];
}

export const stringOf = (body, options) => readSite([body], options)[0];
export const typed = (text, more) => [{ tokens: readNotation(text), ...more }];
