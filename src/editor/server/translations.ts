import { chooseEngine } from "../../commands/choose-engine.js";
import { siteJobOf } from "../../commands/translate.js";
import { messageOf } from "../../core/input-error.js";
import type { Project } from "../../project/project.js";
import { readSite } from "../../project/read-site.js";
import type { EditableCatalog } from "../../translations/catalogs/editable-catalog.js";
import { isSameEntry } from "../../translations/catalogs/entry.js";
import { addExtraStrings, readExtraStrings } from "../../translations/catalogs/extra-strings.js";
import type { Checker } from "../../translations/checks/checker.js";
import { LocaleRun } from "../../translations/engines/locale-run.js";
import { SiteString } from "../../translations/strings/site-string.js";
import type { Change, KeyedString, ReplyOf, Saving, StoredEntry } from "../protocol.js";
import { bareEntry } from "../protocol.js";
import type { SiteContents, SiteData } from "../site/site-data.js";
import { HttpError } from "./guards.js";
import { judgeEntry, refusalOf } from "./judge-entry.js";
import type { SiteIndex } from "./site-index.js";

/** Reads and writes translations, and checks each against every page that has its string. */
export class Translations implements SiteData {
  #contents: (SiteContents & { stamp: string }) | undefined;
  #extras: { stamp: string; strings: Map<string, SiteString> } | undefined;

  constructor(
    private readonly project: Project,
    private readonly index: SiteIndex,
  ) {}

  extras(): Map<string, SiteString> {
    const stamp = this.project.catalogs.extrasStamp();
    if (this.#extras?.stamp !== stamp) {
      const extra = readExtraStrings(this.project.catalogs.folder);
      const { settings, reporter, linked } = this.project;
      const { strings } = readSite([], settings, reporter, { extra, linked });
      this.#extras = { stamp, strings };
    }
    return this.#extras.strings;
  }

  entries(locale: string, keys: string[]): StoredEntry[] {
    const [catalog, base] = this.#chain(locale);
    const extras = this.extras();
    return keys.map((key) => {
      const uses = this.#usesOf(key, extras);
      return {
        ...judgeEntry(catalog.entry(key), base?.entry(key), uses, locale),
        // Until every page is read, the catalog is the best guess.
        isKept: uses.length > 0 || (!this.index.revision && catalog.has(key)),
        isExtracted: knows(catalog, key, uses.at(0)?.string),
      };
    });
  }

  contents(): SiteContents {
    const extras = this.extras();
    const { index } = this;
    const stamp = `${index.revision} ${this.#extras?.stamp}`;
    if (this.#contents?.stamp !== stamp) {
      const strings = [
        ...Array.from(index.byKey.values(), ([first]) => first),
        ...[...extras.values()].filter(({ key }) => !index.byKey.has(key)),
      ];
      this.#contents = { stamp, strings, pages: index.pages() };
    }
    return this.#contents;
  }

  revision(locale: string): string {
    return this.#chain(locale)
      .map((catalog) => catalog?.reading)
      .join();
  }

  checker(locale: string): Checker {
    return this.project.checker(locale);
  }

  /** Has the project's engine draft one string, as `translate` would. */
  async draft(locale: string, key: string): Promise<void> {
    const { project } = this;
    const [catalog, base] = this.#chain(locale);
    const string = this.#usesOf(key, this.extras()).at(0);
    if (!string) throw new HttpError(404, "No draft: add this string to the catalogs first.");
    describe(catalog, string);
    const engine = chooseEngine(project.options, project.reporter);
    const job = {
      ...siteJobOf(project, engine, new Map([[key, string]])),
      includesPreformatted: true,
    };
    const run = new LocaleRun({ locale, catalog, base, checker: this.checker(locale) }, job);
    const error = await run.fill(new AbortController().signal, () => {}).catch(messageOf);
    const { drafted, failed } = run.report;
    if (drafted && !error) return;
    const cause = error ?? failed.at(0)?.message ?? "this string is not one that an engine drafts";
    throw new HttpError(502, `No draft: ${project.reporter.redact(cause)}`);
  }

  save({ locale, text, base, key, string, meta, isFromScript }: Saving): ReplyOf<"save"> {
    const source = { key, string, meta };
    const [catalog] = this.#chain(locale);
    let isSaved = isSameEntry(catalog.entry(key), base);
    if (isSaved) {
      const uses = this.#usesOf(key, this.extras());
      const alone = (): SiteString =>
        SiteString.withoutPage(key, source, this.project.settings.spelling);
      const refusal = refusalOf(text, uses.length ? uses : [alone()], locale);
      if (refusal) throw new HttpError(422, `a page would refuse it: ${refusal}`);
      if (isFromScript && !uses.length) this.#keep([source]);
      if (!catalog.has(key)) catalog.followOrder(this.index.byKey.keys());
      describe(catalog, source);
      catalog.set(key, text);
      isSaved = !this.project.catalogs.save(catalog).includes(key);
    }
    return { isSaved, entry: this.entries(locale, [key])[0] };
  }

  /** Makes all the changes in one write, and returns the keys whose entries were not as expected. */
  put(locale: string, changes: Change[]): string[] {
    const [catalog] = this.#chain(locale);
    const conflicts: string[] = [];
    for (const { key, base, entry } of changes) {
      if (catalog.has(key) && isSameEntry(catalog.entry(key), base))
        catalog.put(key, bareEntry(entry));
      else conflicts.push(key);
    }
    return [...conflicts, ...this.project.catalogs.save(catalog)];
  }

  /** Adds strings that scripts write to every catalog. */
  add(strings: KeyedString[]): void {
    const catalogs = this.project.catalogs.locales.map((locale) =>
      this.project.catalogs.open(locale),
    );
    this.#keep(strings);
    for (const catalog of catalogs) {
      for (const source of strings) describe(catalog, source);
      this.project.catalogs.save(catalog);
    }
  }

  #keep(strings: KeyedString[]): void {
    const byKey = strings.map(({ key, ...source }) => [key, source] as const);
    addExtraStrings(this.project.catalogs.folder, Object.fromEntries(byKey));
  }

  #usesOf(key: string, extras: Map<string, SiteString>): SiteString[] {
    const extra = extras.get(key);
    return this.index.byKey.get(key) ?? (extra ? [extra] : []);
  }

  #chain(locale: string): [EditableCatalog, EditableCatalog?] {
    const { catalogs } = this.project;
    if (!catalogs.paths.has(locale))
      throw new HttpError(404, `there is no catalog for "${locale}"`);
    return catalogs.chain(locale);
  }
}

function knows(catalog: EditableCatalog, key: string, string: string | undefined): boolean {
  return catalog.has(key) && (!string || (catalog.sourceOf(key) ?? string) === string);
}

/** What `extract` noted of a string, such as its places in all pages, stays as it is. */
function describe(catalog: EditableCatalog, { key, string, meta }: KeyedString): void {
  if (!knows(catalog, key, string)) catalog.describe(key, { string, meta });
}
