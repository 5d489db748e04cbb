import { lstatSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { about, InputError } from "../../core/input-error.js";
import type { Project } from "../../project/project.js";
import { countOf } from "../../project/reporter.js";
import {
  addExtraStrings,
  EXTRA_STRINGS,
  readExtraStrings,
} from "../../translations/catalogs/extra-strings.js";
import { formatConfig } from "./config-text.js";
import { type Copy, findLanguages } from "./languages.js";
import { proposeConfig } from "./proposal.js";

export interface InitResult {
  /** The folder of the source pages, which may be inside the one that was named. */
  site: string;
  pages: number;
  findings: string[];
  copies: Copy[];
}

/** Looks at a site, and writes its configuration to `path`. The findings tell the owner why. */
export function init(given: Project, path: string): InitResult {
  if (lstatSync(path, { throwIfNoEntry: false }))
    throw new InputError(
      `${path} exists, and is left as it is; edit it, or remove it to start anew`,
    );
  const { project, copies, findings: ofLanguages } = findLanguages(given);
  const { pages, findings, entries, catalogFolder, labels } = proposeConfig(project, dirname(path));
  const count = Object.keys(labels).length;
  if (count) {
    addExtraStrings(catalogFolder, { ...labels, ...readExtraStrings(catalogFolder) });
    const file = join(catalogFolder, EXTRA_STRINGS);
    findings.push(`The theme's scripts show ${countOf(count, "label")}, now listed in ${file}.`);
  }
  about(path, () => writeFileSync(path, formatConfig(entries), { flag: "wx" }));
  return { site: project.site, pages, findings: [...ofLanguages, ...findings], copies };
}
