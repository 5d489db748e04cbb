import { join } from "node:path";
import type { KeyMaker } from "../../catalogs/catalog-file.js";
import { EditableCatalog, stampOf } from "../../catalogs/editable-catalog.js";
import { EXTRA_STRINGS } from "../../catalogs/extra-strings.js";
import type { CatalogPaths, Format } from "../../catalogs/folder.js";
import { withNewCatalogs } from "../../catalogs/folder.js";
import type { Warn } from "../../files/input-error.js";
import { baseOf } from "../../locale/negotiate.js";
import { languageTag } from "../../locale/tag.js";
import { HttpError } from "./guards.js";

export interface CatalogOptions {
  folder: string;
  /** These are offered even before they have a file. */
  locales: readonly string[];
  format: Format | undefined;
  makeKey: KeyMaker | undefined;
  warn: Warn;
}

/** The catalogs of a folder, always as they are on disk. */
export class CatalogSet {
  readonly folder: string;
  readonly #options: CatalogOptions;
  readonly #opened = new Map<string, EditableCatalog>();

  constructor(options: CatalogOptions) {
    this.folder = options.folder;
    this.#options = options;
  }

  /** Those that were named come first, in their order. */
  paths(): CatalogPaths {
    const { folder, locales, format, warn } = this.#options;
    const paths = [...withNewCatalogs(folder, locales, format, warn)];
    const named = locales.flatMap((name) => paths.filter(([tag]) => tag === languageTag(name)));
    return new Map([...named, ...paths]);
  }

  extrasStamp(): string {
    return stampOf(join(this.folder, EXTRA_STRINGS));
  }

  stamp(): string {
    const stamps = [...this.paths().values()].map((path) => `${path} ${stampOf(path)}`);
    return [...stamps, this.extrasStamp()].join();
  }

  open(locale: string): EditableCatalog {
    const path = this.paths().get(locale);
    if (!path) throw new HttpError(404, `there is no catalog for "${locale}"`);
    const catalog = this.#opened.get(path) ?? new EditableCatalog(path, this.#options.makeKey);
    this.#opened.set(path, catalog);
    catalog.refresh();
    return catalog;
  }

  /** The catalog that fills the gaps of a regional one. */
  openBase(locale: string): EditableCatalog | undefined {
    const base = baseOf(locale, [...this.paths().keys()]);
    return base ? this.open(base) : undefined;
  }

  /** Returns the keys that another writer changed meanwhile, which keep that writer's text. */
  save(catalog: EditableCatalog): string[] {
    try {
      return catalog.save();
    } catch (error) {
      // Or it would go on to show, and later write, what the person was told is not saved.
      this.#opened.delete(catalog.path);
      throw error;
    }
  }
}
