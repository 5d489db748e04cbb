// A prune or a purge deletes whatever the pages lack, so it must be sure that the pages are the whole
// site. A page that is known to be left out always stops it. The signs of a half-generated site can
// mislead, so `--force` overrules those, for one run.

import { existsSync, readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { InputError } from "../core/input-error.js";
import type { Loss } from "../translations/carry/losses.js";
import { realPathOf } from "./listing.js";
import type { Project } from "./project.js";
import type { SiteStrings } from "./read-site.js";
import { countOf } from "./reporter.js";

/** A small catalog may lose this many texts, whatever share of it they are. */
const FEW = 5;
/** A larger file is not read again to see whether it is all white space. */
const MAX_BLANK_BYTES = 256;
const ERROR_PAGE = /(^|\/)([45]0[\dx]|error)(\/index)?\.html?$/i;

type Flag = "--prune" | "--purge";

/** Refuses unless every page of the configured site was read. */
export function checkIsWholeSite(project: Project, read: SiteStrings, flag: Flag): void {
  const { site } = project.options;
  if (site && project.hasInputs && existsSync(site)) {
    const named = new Set(project.pages.map(realPathOf));
    const left = project.findPages([site]).filter((page) => !named.has(realPathOf(page)));
    if (left.length)
      refuse(
        flag,
        `this leaves out ${countOf(left.length, "page")} of ${site}, such as ${left[0]}; name no pages, so that the whole site is read`,
      );
  }
  if (!read.isComplete)
    refuse(
      flag,
      "not every page could be read; mend those pages, or leave them out with --exclude",
    );
  if (![...read.strings.values()].some(({ places }) => places.length))
    refuse(flag, "no string was found; generate the site first");
}

/** Refuses a site that shows a sign of being half generated. */
export function checkLooksFinished(project: Project, flag: Flag): void {
  if (project.options.force) return;
  const { pages, deadLinks } = project;
  const empty = pages.find(isBlankFile);
  const sign =
    (empty && `${empty} is empty`) ||
    (deadLinks.length > 0 && `the link ${deadLinks[0]} leads nowhere`) ||
    (pages.every((page) => ERROR_PAGE.test(page)) && `it has only ${basename(pages[0])}`);
  if (sign)
    refuse(
      flag,
      `the site looks half generated: ${sign}; generate it again, or if it is meant to be so, leave that out with --exclude or add --force`,
    );
}

/** Refuses to drop most of a catalog's texts, or every text that the project has. */
export function checkLosses(project: Project, losses: Loss[], flag: Flag): void {
  if (project.options.force) return;
  const keepsNothing = losses.every(({ kept }) => !kept);
  const worst = losses.find(({ lost, kept }) => lost > Math.max(kept, keepsNothing ? 1 : FEW));
  if (worst)
    refuse(
      flag,
      `the site lacks the strings of ${worst.lost} of the ${worst.lost + worst.kept} translations in ${worst.path}; check that the whole site was generated, and if they are meant to go, add --force`,
    );
}

function isBlankFile(path: string): boolean {
  return statSync(path).size <= MAX_BLANK_BYTES && !readFileSync(path, "utf8").trim();
}

export function refuse(flag: Flag, cause: string): never {
  throw new InputError(`${flag} is refused, as ${cause}`);
}
