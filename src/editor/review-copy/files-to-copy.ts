import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FOR_THE_TOP } from "../../commands/build/site/copies.js";
import { about } from "../../core/input-error.js";
import { FOR_ONE_HOST } from "../../hosts/urls/built-pages.js";
import { isInside, realPathOf } from "../../project/listing.js";
import type { Project } from "../../project/project.js";
import { isStateFile } from "../../translations/catalogs/folder.js";
import { COPY_FOLDER } from "../copy-files.js";

const HOST_RULES =
  /(^|\/)(\.htaccess|web\.config|_headers|_redirects|netlify\.toml|vercel\.json|staticwebapp\.config\.json)$/i;
const ASKS_WHO =
  /^\s*(AuthType|Require\s+(?!all\s+granted)|Deny\s+from|Basic-Auth:)|\bRole\s*=|allowedRoles|<authorization/im;

/**
 * Lists the files that a build would publish, but for the project's own and those that instruct the
 * site's host: a `CNAME` would claim its domain, and its `_headers` may forbid frames.
 */
export function filesToCopy(project: Project): string[] {
  const { site, listing, catalogs, options, optionSource } = project;
  const catalogFolder = realPathOf(catalogs.folder);
  const own = [optionSource.configPath, options.glossary, ...catalogs.paths.values()].flatMap(
    (path) => (typeof path === "string" ? realPathOf(path) : []),
  );
  const unwanted = [COPY_FOLDER, ...guardedFolders(project)];
  return listing.files.filter((file) => {
    const isForHost = [FOR_THE_TOP, FOR_ONE_HOST, HOST_RULES, /\/\./].some((names) =>
      names.test(file),
    );
    if (isForHost || unwanted.some((folder) => file.startsWith(folder))) return false;
    const path = realPathOf(join(site, file));
    return !own.includes(path) && !(isStateFile(file) && isInside(path, catalogFolder));
  });
}

/** The copy has none of the host's rules, so it must not open what they guard without a word. */
function guardedFolders({ site, listing, reporter }: Project): string[] {
  return listing.files.flatMap((file) => {
    const path = join(site, file);
    if (!HOST_RULES.test(file) || !ASKS_WHO.test(about(path, () => readFileSync(path, "latin1"))))
      return [];
    const folder = file.slice(0, file.lastIndexOf("/") + 1);
    reporter.warn(
      folder
        ? `${path} guards its folder, so that is left out of the copy`
        : `${path} guards some of the site, and the copy has no such guard; put it on a host that asks for a password`,
    );
    return folder || [];
  });
}
