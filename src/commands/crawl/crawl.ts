// This folder finds the strings that a site's scripts write, by using the site in a browser.
//
//   1. `sampler.ts` sees every page while `extract` reads it, and chooses a few that differ.
//   2. `server.ts` serves the site to the browser, and is the dead end of every other request.
//   3. `visit.ts` opens each chosen page. The script from `browser/crawl` works its controls, and
//      runs the library's own segmenter on whatever shows, so the keys are those of the runtime.
//   4. `finds.ts` drops what the page's HTML has, and `changing-text.ts` what will not show again.
//
// For example, a click turns "Copy" into "Copied!" and "0 clicks" into "1 click". Only "Copied!" is kept.

import { statSync } from "node:fs";
import { join, relative } from "node:path";
import { InputError, messageOf } from "../../core/input-error.js";
import type { StringsJSON } from "../../core/segment/strings.js";
import type { Template } from "../../hosts/html/template.js";
import type { Project } from "../../project/project.js";
import type { SiteStrings } from "../../project/read-site.js";
import { countOf } from "../../project/reporter.js";
import { findBrowser, type Launcher } from "./browser.js";
import { Finds, type SampledPage } from "./finds.js";
import { Sampler } from "./sampler.js";
import { CrawlServer } from "./server.js";
import { visit, type Visitor, VISITORS } from "./visit.js";

/** A visit mostly waits, so this many run at a time even on few cores. */
const TABS = 4;

export interface Crawled {
  /** The pages that were opened, by their paths in the site. */
  pages: string[];
  strings: StringsJSON;
  /** The texts that were left out, as they will differ for a visitor. */
  changing: string[];
}

interface Task {
  page: SampledPage;
  url: string;
  visitor: Visitor;
}

export class Crawl {
  readonly #project: Project;
  readonly #launch: Launcher;
  readonly #sampler = new Sampler();
  readonly #server: CrawlServer;
  readonly #tasks: Task[] = [];
  readonly #opened = new Set<string>();
  readonly #inlineScripts = new Set<string>();
  readonly #blockedHosts = new Set<string>();

  private constructor(project: Project, launch: Launcher) {
    this.#project = project;
    this.#launch = launch;
    this.#server = new CrawlServer(project);
  }

  /** It fails at once if the driver or a browser is missing, before a large site has been read. */
  static async prepare(project: Project): Promise<Crawl> {
    const { site } = project;
    if (!statSync(site, { throwIfNoEntry: false })?.isDirectory())
      throw new InputError(`${site}: --crawl serves a whole site, so name the site's folder`);
    return new Crawl(project, await findBrowser());
  }

  readonly onPage = (path: string, template: Template): void => this.#sampler.add(path, template);

  /** Visits a sample of the pages that `onPage` has seen. `site` has the strings of their HTML. */
  async run(site: SiteStrings): Promise<Crawled> {
    const { reporter, options } = this.#project;
    const server = this.#server;
    const finds = new Finds(site);
    await server.listen();
    try {
      for (const path of this.#sampler.choose()) {
        const file = server.files.named(relative(this.#project.site, path));
        if (!file) continue;
        const isLive = !!options.live || this.#sampler.hydrating.has(path);
        const url = server.origin + server.files.urlPathOf(file.name);
        const page = { path, name: file.name, isLive };
        this.#tasks.push(...VISITORS.map((visitor) => ({ page, url, visitor })));
      }
      if (this.#tasks.length) await this.#visitAll(finds);
    } finally {
      server.close();
    }
    if (this.#tasks.length && !this.#opened.size)
      throw new InputError("the crawl could open no page");
    if (this.#blockedHosts.size) {
      const hosts = [...this.#blockedHosts].sort().join(", ");
      reporter.warn(`the crawl ran no script from ${hosts}, so it cannot find what those write`);
    }
    const scripts = [...this.#inlineScripts, ...server.scripts()];
    return { pages: [...this.#opened].sort(), ...finds.sort(scripts, this.#project) };
  }

  async #visitAll(finds: Finds): Promise<void> {
    const [project, server, tasks] = [this.#project, this.#server, this.#tasks];
    const { reporter, options } = project;
    const browser = await this.#launch(server.origin);
    const done = new Set<Task>();
    let started = 0;
    let isOver = false;
    const limit = setTimeout(() => {
      isOver = true;
      browser.close().catch(() => {});
    }, options.crawlTimeout * 1000);

    const runTab = async (): Promise<void> => {
      while (started < tasks.length && !isOver) {
        const task = tasks[started++];
        reporter.progress(`crawling ${task.page.name}, visit ${started} of ${tasks.length}`);
        try {
          await visit({ browser, server, project }, task.url, task.visitor, {
            sightings: (sightings) => finds.add(sightings, task.page),
            loaded: (scripts, searchPages) => this.#noteLoaded(task, scripts, searchPages),
            blockedScript: ({ host }) => host && this.#blockedHosts.add(host),
          });
        } catch (error) {
          if (isOver) return;
          const [cause] = messageOf(error).split("\n");
          reporter.warn(`${task.page.path}: the crawl did not finish this page: ${cause}`);
        }
        done.add(task);
      }
    };
    await Promise.all(Array.from({ length: TABS }, runTab));
    clearTimeout(limit);
    await browser.close();
    const left = new Set(tasks.filter((task) => !done.has(task)).map(({ page }) => page.name));
    if (left.size) {
      reporter.warn(
        `the crawl stopped after ${countOf(options.crawlTimeout, "second")} with ${countOf(left.size, "page")} to go, such as ${[...left][0]}; give it longer with --crawl-timeout`,
      );
    }
  }

  #noteLoaded({ page, visitor }: Task, scripts: string[], searchPages: string[]): void {
    this.#opened.add(page.name);
    for (const code of scripts) this.#inlineScripts.add(code);
    for (const url of searchPages) {
      const file = this.#server.files.at(new URL(url).pathname);
      if (!file || this.#tasks.some((task) => task.url === url)) continue;
      const path = join(this.#project.site, file.name);
      this.#tasks.push({ page: { ...page, path, name: file.name }, url, visitor });
    }
  }
}
