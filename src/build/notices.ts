import { join } from "node:path";
import { readShown } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { textOfEntry } from "../keys/lookup.js";
import type { Settings } from "../segment/options.js";
import { otherStyleNotice } from "../site/key-style.js";
import { isInside, realPathOf } from "../site/listing.js";
import { surveySite } from "../survey/survey.js";
import { Addresses } from "../urls/addresses.js";
import type { PageFacts } from "./page-renderer.js";
import type { BuildPlan } from "./plan.js";
import type { Sources } from "./site-files.js";

/** What is looked for comes from a site's layout, so a few pages show it. */
export const SAMPLE_SIZE = 6;
/** Catalogs nearly always share one style, so after this many entries the others are not read. */
const ENOUGH_ENTRIES = 20_000;

/** Warns where the built site will not work as it stands, and names the option that it needs. */
export function warnOfSite(
  plan: BuildPlan,
  sources: Sources,
  facts: (PageFacts | undefined)[],
  settings: Settings,
  warn: Warn,
): void {
  const { site, files } = sources;
  const { pages, baseUrl } = plan;
  const { subPath, scriptUrl, address, keys } = surveySite(
    site,
    { files, pages },
    settings,
    SAMPLE_SIZE,
  );
  const given = new Addresses(() => false, baseUrl).root;
  if (subPath && subPath !== given.pathname) {
    const origin = baseUrl && !baseUrl.startsWith("/") ? given.origin : "";
    const harm = plan.live ? "the pages cannot load their translations" : "they leave the locale";
    warn(
      `the site's links start with ${subPath}, so ${harm} without --base-url ${origin}${subPath}`,
    );
  }
  warnOfKeyStyle(sources, keys, settings, warn);
  warnOfPublishedDrafts(sources, warn);
  if (plan.live) return;

  const hydrating = facts.flatMap((fact, at) => (fact?.hydrator ? [at] : []));
  if (hydrating.length) {
    const [first] = hydrating;
    const others = hydrating.length > 1 ? ` (and ${hydrating.length - 1} more)` : "";
    warn(
      `${join(site, pages[first])}${others}: this page hydrates (${facts[first]?.hydrator}), so its scripts will undo or break a translated copy; build with --live`,
    );
  } else if (scriptUrl && !plan.localeAssets) {
    warn(
      `${join(site, scriptUrl.page)}: a script uses the relative URL ${scriptUrl.value}, which leads nowhere from a locale's folder; build with --locale-assets`,
    );
  }
  if (address && !plan.indexing) {
    warn(
      `canonical links tell search engines that each translation is a duplicate of its source; build with --base-url ${address}`,
    );
  }
}

function warnOfKeyStyle(
  { catalogs }: Sources,
  keys: Set<string>,
  settings: Settings,
  warn: Warn,
): void {
  let read = 0;
  for (const path of catalogs.values()) {
    if (read > ENOUGH_ENTRIES) return;
    const entries = Object.entries(readShown(path, settings.key)).map(([key, entry]) => {
      const text = textOfEntry(entry);
      return [key, typeof text === "string" ? text : ""] as const;
    });
    read += entries.length;
    const notice = otherStyleNotice(entries, keys, settings.lean ?? false);
    if (notice) warn(`${path}: ${notice}`);
  }
}

function warnOfPublishedDrafts({ site, catalogFolder, reviewedOnly }: Sources, warn: Warn): void {
  if (reviewedOnly && catalogFolder && isInside(realPathOf(catalogFolder), realPathOf(site)))
    warn(`${catalogFolder} is part of the site, so its catalogs are copied with their drafts`);
}
