import { join } from "node:path";
import { InputError } from "../../core/input-error.js";
import { languageTag } from "../../core/locale/tag.js";
import { hydratorOf } from "../../generators/survey/hydration.js";
import { readQuietly } from "../../generators/survey/survey.js";
import { outlineOf } from "../../hosts/html/outline.js";
import { sample } from "../../project/listing.js";
import type { Project } from "../../project/project.js";

/** The faults that a survey finds come from a site's templates, so a few pages show them. */
export const SAMPLE_SIZE = 6;

/** How translations reach a visitor. Each step of the build asks for the one trait that concerns it. */
export interface OutputMode {
  /** Each locale has its own pages, at its own addresses. */
  hasCopies: boolean;
  /** The browser translates whole pages, so it gets the catalogs and the owner's functions. */
  hasCatalogs: boolean;
}

const STATIC: OutputMode = { hasCopies: true, hasCatalogs: false };
const LIVE: OutputMode = { hasCopies: false, hasCatalogs: true };
const ROUTED: OutputMode = { hasCopies: true, hasCatalogs: true };

/** A page that hydrates works only at the address that its router expects, so each locale needs one. */
export function chooseMode(project: Project, locales: string[]): OutputMode {
  const { live, domains = {}, localeSites = {}, paths = {} } = project.options;
  const placed = [...Object.keys(domains), ...Object.keys(localeSites)].map(languageTag);
  if (!placed.length) return live ? LIVE : STATIC;
  const homeless = locales.filter((locale) => !placed.includes(locale));
  const isAsked = !!live || Object.keys(localeSites).length > 0;
  if (!isAsked && (homeless.length || !hydrates(project))) return STATIC;
  if (homeless.length)
    throw new InputError(
      `the site's router has no address for ${homeless.join(", ")}; give each locale a host in domains, or an output of its own in localeSites`,
    );
  if (Object.keys(paths).length)
    throw new InputError("paths cannot rename the pages of a site with a router; remove it");
  return ROUTED;
}

function hydrates({ site, listing, settings }: Project): boolean {
  return [...sample(listing.pages, SAMPLE_SIZE)].some((page) => {
    const template = readQuietly(join(site, page), settings);
    return template && hydratorOf(outlineOf(template.root));
  });
}
