import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Project } from "../../project/project.js";
import { readSite } from "../../project/read-site.js";
import { Reporter } from "../../project/reporter.js";
import type { SiteFiles } from "../../project/serving/site-files.js";
import type { SiteString } from "../../translations/strings/site-string.js";
import type { ListedPage } from "../site/site-data.js";

/** Looking for changes takes at most a tenth of the time, however large the site. */
const REST_PER_LISTING = 10;

interface IndexedPage {
  stamp: string;
  strings: Map<string, SiteString>;
}

/** The strings of every page. A page is read again only when its file has changed. */
export class SiteIndex {
  /** Grows with each scan that found a change. It is 0 until the first has ended. */
  revision = 0;
  readonly #project: Project;
  readonly #files: SiteFiles;
  #pages = new Map<string, IndexedPage>();
  #byKey = new Map<string, SiteString[]>();
  #scan: Promise<void> | undefined;
  #restsUntil = 0;

  constructor(project: Project, files: SiteFiles) {
    this.#project = project;
    this.#files = files;
  }

  /** Each key's string, once for every page that has it. */
  get byKey(): ReadonlyMap<string, SiteString[]> {
    return this.#byKey;
  }

  hasPage(name: string): boolean {
    return this.#pages.has(name);
  }

  pages(): ListedPage[] {
    return Array.from(this.#pages, ([file, { strings }]) => ({
      file,
      path: this.#files.urlPathOf(file),
      keys: [...strings.keys()],
    }));
  }

  /** Joins the scan that is under way, if there is one. */
  update(): Promise<void> {
    this.#scan ??= this.#readChanged().finally(() => {
      this.#scan = undefined;
    });
    return this.#scan;
  }

  /** For callers that ask all the time, and do not wait. */
  updateSoon(): void {
    // The folder may be gone for a moment, while its generator writes it anew.
    if (performance.now() >= this.#restsUntil) this.update().catch(() => {});
  }

  async #readChanged(): Promise<void> {
    const files = this.#files;
    const start = performance.now();
    const listed = files.listPages().flatMap((name) => files.named(name) ?? []);
    this.#restsUntil = start + REST_PER_LISTING * (performance.now() - start);

    const pages = new Map<string, IndexedPage>();
    let hasChanged = !this.revision || listed.length !== this.#pages.size;
    for (const { name, stamp } of listed) {
      let page = this.#pages.get(name);
      if (page?.stamp !== stamp) {
        // Requests are answered between two pages.
        await setImmediate();
        page = { stamp, strings: this.#read(name) };
        hasChanged = true;
      }
      pages.set(name, page);
    }
    if (!hasChanged) return;
    this.#pages = pages;
    this.#byKey = groupByKey(pages.values());
    this.revision++;
  }

  #read(name: string): Map<string, SiteString> {
    const { site, settings, reporter, options } = this.#project;
    // A page that cannot be read does not end the editor's run, and is read again and again.
    const onlyWarning = new Reporter((kind, message) => {
      if (kind === "warning" || kind === "error") reporter.warn(message);
    });
    return readSite([join(site, name)], settings, onlyWarning, {
      linked: options.feeds ? [] : undefined,
    }).strings;
  }
}

function groupByKey(pages: Iterable<IndexedPage>): Map<string, SiteString[]> {
  const byKey = new Map<string, SiteString[]>();
  for (const { strings } of pages) {
    for (const [key, string] of strings) {
      const group = byKey.get(key);
      if (group) group.push(string);
      else byKey.set(key, [string]);
    }
  }
  return byKey;
}
