import { filesServing } from "./page-files.js";
import type { Layout, Purpose } from "./relocator.js";
import { isOnHost, NOWHERE, pathBelow, Relocator } from "./relocator.js";

export interface AddressOptions {
  /** Each locale's folder has the assets too, so relative URLs of assets stay as they are. */
  ownAssets?: boolean;
}

/** Where a built site's pages are. A `page` is the path of a file in the site's folder. */
export class Addresses implements Layout {
  readonly root: URL;
  readonly #isPage: (file: string) => boolean;
  readonly #ownAssets: boolean;

  /** `baseUrl` is the site's address, or only its path. */
  constructor(
    isPage: (file: string) => boolean,
    baseUrl = "/",
    { ownAssets = false }: AddressOptions = {},
  ) {
    this.root = new URL(baseUrl.replace(/\/*$/, "/"), NOWHERE);
    this.#isPage = isPage;
    this.#ownAssets = ownAssets;
  }

  /** The absolute URL of a page, in a locale's folder or, with "", in the source language. */
  urlOf(page: string, folder: string): string {
    const path = encodePath(page).replace(/(^|\/)index\.html?$/, "$1");
    return `${this.root.href}${folder && folder + "/"}${path}`;
  }

  /** The page that `url` leads to from the page `from`. */
  pageAt(url: string, from: string): string | undefined {
    const target = URL.parse(url, this.root.href + encodePath(from));
    const path = target && isOnHost(target, this.root) ? pathBelow(this.root, target) : undefined;
    return path === undefined ? undefined : this.#find(path);
  }

  relocator(page: string): Relocator {
    return Relocator.at(this, encodePath(page));
  }

  hasPage(path: string): boolean {
    return this.#find(path) !== undefined;
  }

  hasCopy(_path: string, _query: string, purpose: Purpose): boolean {
    return this.#ownAssets && purpose === "asset";
  }

  #find(path: string): string | undefined {
    return filesServing(path).find((file) => this.#isPage(file));
  }
}

function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
