import { realpathSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { isInside } from "../../site/listing.js";
import { Addresses } from "../../urls/addresses.js";
import { filesServing } from "../../urls/page-files.js";

/** Dot files and the configuration may hold secrets, and the site may be the project's top folder. */
const PRIVATE = /(^|[/\\])(\.(?!well-known[/\\])|txdom\.config\.mjs$)/i;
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
  readonly #addresses: Addresses;
  /** The stamp that each address had when it was served; "" if it had no file. The oldest is first. */
  readonly #served = new Map<string, string>();
  #revision = 0;

  constructor(
    readonly folder: string,
    baseUrl: string | undefined,
  ) {
    this.#addresses = new Addresses(() => true, baseUrl);
    this.rootPath = this.#addresses.root.pathname;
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
      const root = realpathSync(this.folder);
      const asked = join(root, name);
      const path = realpathSync(asked);
      const isHidden = PRIVATE.test(name) || PRIVATE.test(relative(root, path));
      const stats = statSync(path);
      if (isHidden || !isInside(path, root) || !stats.isFile()) return undefined;
      const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
      return { name: relative(root, asked).replaceAll(sep, "/"), path, size: stats.size, stamp };
    } catch {
      return undefined;
    }
  }

  urlPathOf(name: string): string {
    return new URL(this.#addresses.urlOf(name, "")).pathname;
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
      ([path, stamp]) => (this.at(path)?.stamp ?? "") !== stamp,
    );
    if (isStale) {
      this.#served.clear();
      this.#revision++;
    }
    return this.#revision;
  }
}
