import { expect } from "vitest";
import { createProject } from "./project.js";

export const BUILD = "build site --catalogs l --out out";

/** A project that has been built with `flags`, and what the command said. */
export async function build(files, flags = "") {
  const project = createProject(files);
  const result = await project.txdom(`${BUILD} ${flags}`.trim());
  expect(result.status, result.stderr).toBe(0);
  return { ...project, ...result };
}

/** The output by URL path, as a static host would serve it under `prefix`. */
export function hosted({ snapshot }, prefix = "/") {
  return Object.fromEntries(
    Object.entries(snapshot("out")).flatMap(([file, text]) => [
      [prefix + file, text],
      [prefix + file.replace(/(^|\/)index\.html$/, "$1"), text],
    ]),
  );
}
