import { existsSync, realpathSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileStamp } from "../../files/stamp.js";
import { filesServing } from "../../hosts/urls/page-files.js";
import { Routes } from "../../hosts/urls/routes.js";
import { isInside, isPrivate } from "../listing.js";
import type { Project } from "../project.js";

/** A build copies files such as `.htaccess` for the host to read, but the host does not serve them. */
const DOT_FILE = /(^|[/\\])\.(?!well-known[/\\])/i;
const MAX_WATCHED = 2000;

export interface SiteFile {
  /** Relative to the site, with "/" as the separator. */
  name: string;
  path: string;
  size: number;
  /** Changes whenever the file does. */
  stamp: string;
}

/** Finds the file for an address as a static host does, and never one outside the site. */
export class SiteFiles {
  /** Where the site is published, with a slash at each end. */
  readonly rootPath: string;
  readonly #project: Project;
  readonly #routes: Routes;
  /** The stamp that each address had when it was served; "" if it had no file. The oldest is first. */
  readonly #served = new Map<string, string>();
  #revision = 0;

  constructor(project: Project) {
    this.#project = project;
    this.#routes = new Routes({ baseUrl: project.options.baseUrl });
    this.rootPath = this.#routes.root.pathname;
  }

  /** The names of the pages in the source language. The listing's warnings are for a build to give. */
  listPages(): string[] {
    return this.#project.list(() => {}).pages;
  }

  /** The folder may be gone for a moment, while its generator writes it anew. */
  pagesIfAny(): string[] {
    return existsSync(this.#project.site) ? this.listPages() : [];
  }

  /** The page that an address leads to if it is the root and has no file of its own. */
  startFor(urlPath: string): string | undefined {
    if (urlPath !== "/" && urlPath !== this.rootPath) return undefined;
    return this.at(this.rootPath)?.name ?? this.pagesIfAny().find((name) => this.named(name));
  }

  isCatalog({ name, path }: SiteFile): boolean {
    return /\.(json|po)$/i.test(name) && isInside(path, this.#project.catalogs.folder);
  }

  at(urlPath: string): SiteFile | undefined {
    if (!`${urlPath}/`.startsWith(this.rootPath)) return undefined;
    for (const name of filesServing(urlPath.slice(this.rootPath.length))) {
      const file = this.named(name);
      if (file) return file;
    }
    return undefined;
  }

  named(name: string): SiteFile | undefined {
    try {
      // Each time, as a generator may have replaced the folder.
      const root = realpathSync(this.#project.site);
      const asked = join(root, name);
      const path = realpathSync(asked);
      const isHidden = [name, relative(root, path)].some(
        (way) => isPrivate(way) || DOT_FILE.test(way),
      );
      const stats = statSync(path);
      if (isHidden || !isInside(path, root) || !stats.isFile()) return undefined;
      const stamp = fileStamp(stats);
      return { name: relative(root, asked).replaceAll(sep, "/"), path, size: stats.size, stamp };
    } catch {
      return undefined;
    }
  }

  urlPathOf(name: string): string {
    return new URL(this.#routes.urlOf(name)).pathname;
  }

  watch(urlPath: string, file: SiteFile | undefined): void {
    this.#served.delete(urlPath);
    this.#served.set(urlPath, file?.stamp ?? "");
    const [oldest] = this.#served.keys();
    if (this.#served.size > MAX_WATCHED) this.#served.delete(oldest);
  }

  /** Grows whenever a file that was served has changed, come or gone. */
  revision(): number {
    const isStale = [...this.#served].some(
      ([path, stamp]) => (this.at(path)?.stamp ?? this.startFor(path) ?? "") !== stamp,
    );
    if (isStale) {
      this.#served.clear();
      this.#revision++;
    }
    return this.#revision;
  }
}
