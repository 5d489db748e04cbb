import { expect } from "vitest";
import { readNotation } from "../../src/codes/notation.ts";
import { createSettings } from "../../src/segment/options.ts";
import { readSiteStrings } from "../../src/site/site-strings.ts";
import { createProject, sitePage } from "../support/project.js";

export function readSite(bodies, options, extra) {
  const project = createProject({ ...bodies.map((body) => sitePage(body)) });
  const paths = bodies.map((_, at) => project.path(`${at}`));
  const reporter = { warn() {}, progress() {}, fail: expect.unreachable };
  return [...readSiteStrings(paths, createSettings(options), reporter, extra).strings.values()];
}

export const stringOf = (body, options) => readSite([body], options)[0];
export const typed = (text, more) => [{ tokens: readNotation(text), ...more }];
