import { readFileSync, statSync } from "node:fs";
import { buildSite } from "../../src/commands/build/build.ts";
import { projectWith } from "../support/open-project.js";
import { createProject } from "../support/project.js";

/** With this in the site, a build trusts the times of files instead of reading them. */
export const LARGE_FILE = { "site/film.mp4": Buffer.alloc(4 * 2 ** 20, "m") };

/** A project that is built in this process, from `site` and `l`. */
export function createBuilder(files) {
  const project = createProject(files);
  const byFile = (folder, describe) =>
    Object.fromEntries(
      project.list(folder).map((file) => [file, describe(project.path(`${folder}/${file}`))]),
    );

  async function build({ out = "out", ...flags } = {}) {
    const messages = [];
    const listener = (kind, message) => kind !== "progress" && messages.push(message);
    const [site, catalogs] = [project.path("site"), project.path("l")];
    const built = await buildSite(
      projectWith({ site, catalogs, out: project.path(out), threads: 1, ...flags }, { listener }),
    );
    return { ...built, messages };
  }
  const bytesIn = (folder) =>
    byFile(folder, (path) =>
      path.endsWith(".mp4") ? statSync(path).size : readFileSync(path, "latin1"),
    );
  const timesIn = (folder) => byFile(folder, (path) => statSync(path, { bigint: true }).ctimeNs);

  /** Builds, and tells which files of the output were touched. */
  async function rebuild(flags) {
    const before = timesIn("out");
    const built = await build(flags);
    const touched = Object.entries(timesIn("out")).filter(([file, time]) => before[file] !== time);
    return { ...built, touched: touched.map(([file]) => file) };
  }
  return { ...project, build, rebuild, bytesIn };
}
