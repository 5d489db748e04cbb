import {
  checkIsWholeSite,
  checkLooksFinished,
  checkLosses,
  refuse,
} from "../project/may-delete.js";
import type { Project } from "../project/project.js";
import { readSite, type SiteStrings } from "../project/read-site.js";
import { Reporter } from "../project/reporter.js";
import { countLosses } from "../translations/carry/losses.js";
import type { EditableCatalog } from "../translations/catalogs/editable-catalog.js";
import { updateCatalogs } from "./update-catalogs.js";

/** Checks that the updated catalogs may be pruned, and gives the test for a key that must stay. */
export function planPrune(
  project: Project,
  catalogs: EditableCatalog[],
  site: SiteStrings,
): (key: string) => boolean {
  checkIsWholeSite(project, site, "--prune");
  const misplaced = readSite(project.findMisplacedPages(), project.settings, new Reporter());
  const spared = new Set(misplaced.strings.keys());
  const losses = countLosses(catalogs, site.strings, spared);
  // Some sites always have an empty page, which is no reason to stop a prune that loses nothing.
  if (losses.some(({ lost }) => lost)) checkLooksFinished(project, "--prune");
  checkLosses(project, losses, "--prune");
  return (key) => site.strings.has(key) || spared.has(key);
}

export function checkMayPurge(project: Project, site: SiteStrings): void {
  checkIsWholeSite(project, site, "--purge");
  if (project.options.force) return;
  checkLooksFinished(project, "--purge");
  const misplaced = project.findMisplacedPages().at(0);
  if (misplaced)
    refuse(
      "--purge",
      `${misplaced} is in the source language, but in a locale's folder; rename the folder, correct the page's lang, or add --force`,
    );
  if (!project.options.catalogs) return;
  // The catalogs are opened anew, so that nothing which is carried over here gets uploaded.
  const { catalogs } = project.with({});
  const opened = [...catalogs.existing.keys()].map((locale) => catalogs.open(locale));
  updateCatalogs(project, opened, site.strings);
  checkLosses(project, countLosses(opened, site.strings), "--purge");
}
