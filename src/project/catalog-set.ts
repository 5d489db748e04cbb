import { join } from "node:path";
import { InputError, type Warn } from "../core/input-error.js";
import { canLock } from "../files/lock.js";
import type { KeyMaker } from "../translations/catalogs/catalog-file.js";
import {
  catalogStampOf,
  EditableCatalog,
  type OpenOptions,
} from "../translations/catalogs/editable-catalog.js";
import { EXTRA_STRINGS } from "../translations/catalogs/extra-strings.js";
import type { CatalogPaths, Format } from "../translations/catalogs/folder.js";
import { chainOf, findCatalogs, withNewCatalogs } from "../translations/catalogs/folder.js";

interface CatalogOptions {
  /** These count even before they have a file. */
  locales: readonly string[];
  format: Format | undefined;
  makeKey: KeyMaker | undefined;
  warn: Warn;
}

/** The catalogs of a project, always as they are on disk but for the changes that are not yet saved. */
export class CatalogSet {
  readonly #options: CatalogOptions;
  readonly #opened = new Map<string, EditableCatalog>();

  constructor(
    readonly folder: string,
    options: CatalogOptions,
  ) {
    this.#options = options;
  }

  /** The catalogs that have a file. The folder must exist. */
  get existing(): CatalogPaths {
    return findCatalogs(this.folder, this.#options.warn);
  }

  /** The same, and then those that the project names and that have no file yet. */
  get paths(): CatalogPaths {
    const { locales, format, warn } = this.#options;
    return withNewCatalogs(this.folder, locales, format, warn);
  }

  get locales(): string[] {
    return [...this.paths.keys()];
  }

  /** The locales, for a command that can do nothing without one. */
  requireLocales(): string[] {
    const { locales, folder } = this;
    if (locales.length) return locales;
    throw new InputError(`${folder}: there is no catalog yet; start some with --locales de,fr`);
  }

  open(locale: string, options?: OpenOptions): EditableCatalog {
    const path = this.paths.get(locale);
    if (!path) throw new InputError(`there is no catalog for "${locale}"`);
    const catalog =
      this.#opened.get(path) ?? new EditableCatalog(path, this.#options.makeKey, options);
    this.#opened.set(path, catalog);
    catalog.refresh();
    return catalog;
  }

  /** A locale's catalog, and then the one that fills its gaps, if there is one. */
  chain(locale: string): [own: EditableCatalog, base?: EditableCatalog] {
    const [, base] = chainOf(locale, this.locales);
    return base ? [this.open(locale), this.open(base)] : [this.open(locale)];
  }

  /** Returns the keys that another writer changed meanwhile, which keep that writer's text. */
  save(catalog: EditableCatalog): string[] {
    try {
      return catalog.save();
    } catch (error) {
      // The catalog would otherwise go on to show, and later write, what was not saved.
      this.#opened.delete(catalog.path);
      throw error;
    }
  }

  /** A command that saves for a long time, and so is likely to meet another, calls this at its start. */
  warnIfUnlocked(): void {
    if (canLock()) return;
    this.#options.warn(
      `${this.folder}: txdom cannot lock files on this system, so let only one command at a time save here`,
    );
  }

  extrasStamp(): string {
    return catalogStampOf(join(this.folder, EXTRA_STRINGS));
  }

  /** Changes whenever a file of the set does. */
  stamp(): string {
    const stamps = [...this.paths.values()].map((path) => `${path} ${catalogStampOf(path)}`);
    return [...stamps, this.extrasStamp()].join();
  }
}
