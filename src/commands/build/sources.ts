import type { CatalogPaths, LookupOptions } from "../../translations/catalogs/folder.js";

/** Where a build's input is. */
export interface Sources extends LookupOptions {
  site: string;
  /** Every file of the site. */
  files: string[];
  catalogFolder: string | undefined;
  catalogs: CatalogPaths;
}
