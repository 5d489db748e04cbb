import type { Sighting } from "../../browser/crawl/protocol.js";
import type { StringsJSON } from "../../core/segment/strings.js";
import type { Project } from "../../project/project.js";
import type { SiteStrings } from "../../project/read-site.js";
import type { Place } from "../../translations/catalogs/catalog-file.js";
import { findChanging } from "./changing-text.js";

/** A page of the site that the crawl visits. */
export interface SampledPage {
  path: string;
  /** Its path in the site. */
  name: string;
  /** The browser gets the translations of all its text, and not only of what scripts write. */
  isLive: boolean;
}

interface Find extends Sighting {
  page: string;
  /** Some page has the same string in its HTML. */
  isInPages: boolean;
}

/** Keeps those of the sightings that a script wrote. */
export class Finds {
  readonly #site: SiteStrings;
  readonly #finds = new Map<string, Find>();

  constructor(site: SiteStrings) {
    this.#site = site;
  }

  add(sightings: Sighting[], page: SampledPage): void {
    for (const sighting of sightings) {
      const places = this.#placesOf(sighting.key);
      const isInPages = places.length > 0;
      if (isInPages && page.isLive) continue;
      if (!sighting.isLate && places.some(({ path }) => path === page.path)) continue;
      // In a page that was built in another language, those words are translated already.
      if (!page.isLive && sighting.madeOf?.every((key) => this.#placesOf(key).length)) continue;
      const find = { ...sighting, page: page.name, isInPages };
      this.#finds.set(JSON.stringify([find.key, find.page, find.place]), find);
    }
  }

  #placesOf(key: string): Place[] {
    return this.#site.strings.get(key)?.places ?? [];
  }

  /** Gives the strings to keep, and those that change. Neither depends on the order of the visits. */
  sort(scripts: string[], project: Project): { strings: StringsJSON; changing: string[] } {
    // A script that copies a page's text copies its translation. One that spells it out, such as the
    // "Menu" that follows "Close", writes the source language into a translated page.
    const isQuoted = ({ words }: Find): boolean =>
      scripts.some((code) => [...`"'\`>`].some((opener) => code.includes(opener + words)));
    const finds = [...this.#finds]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([, find]) => find)
      .filter((find) => !find.isInPages || isQuoted(find));
    const changing = findChanging(finds, project.settings.spelling, project.sourceLocale);
    const changingKeys = new Set(Array.from(changing, ({ key }) => key));
    const strings = Object.create(null) as StringsJSON;
    for (const { key, string, meta, page } of finds) {
      if (changingKeys.has(key)) continue;
      strings[key] ??= { string, meta: { ...meta, occurrences: [page] } };
    }
    return { strings, changing: [...new Set(Array.from(changing, ({ string }) => string))].sort() };
  }
}
