import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { languageTag } from "../locale/tag.js";
import { URL_ATTRIBUTE } from "../message/urls.js";
import type { SiteString } from "../site/site-strings.js";
import { charactersIn } from "./batches.js";
import { DraftStore, needsDraft } from "./draft-store.js";
import { draftAll } from "./drafting.js";
import type { Engine } from "./engine.js";
import { LocaleError } from "./engine.js";
import { Glossary } from "./glossary.js";
import type { GlossaryEntries } from "./glossary-entries.js";
import { groupQuestions, Task } from "./task.js";

export interface Problem {
  key: string;
  message: string;
}

export interface LocaleReport {
  /** The strings that need a draft, and the characters that are sent for them at the first try. */
  strings: number;
  characters: number;
  /** Strings that would need one too, but are left out as they are likely to be code. */
  preformatted: number;
  drafted: number;
  retried: number;
  failed: Problem[];
  /** Drafts that are over their `tx-charlimit`. */
  tooLong: Problem[];
}

export interface LocaleJob {
  locale: string;
  catalog: EditableCatalog;
  /** The catalog that fills this one's gaps, as `de` does for `de-AT`. */
  base?: EditableCatalog;
}

export interface SiteJob {
  strings: Map<string, SiteString>;
  /** The language of the strings that have no page, or of all if `isSourceFixed`. */
  sourceLocale: string;
  isSourceFixed: boolean;
  engine: Engine;
  glossary: GlossaryEntries;
  includesPreformatted: boolean;
}

/** Fills one locale's catalog. The report is true at any time, also after an error. */
export class LocaleRun {
  readonly #locale: string;
  readonly #site: SiteJob;
  readonly #store: DraftStore;
  readonly #tasksBySource = new Map<string, Task[]>();
  readonly #counts = { strings: 0, characters: 0, preformatted: 0, retried: 0 };
  readonly #failed: Problem[] = [];

  constructor({ locale, catalog, base }: LocaleJob, site: SiteJob) {
    this.#locale = locale;
    this.#site = site;
    this.#store = new DraftStore(catalog);
    const { engine } = site;
    const context = { locale, engine, glossary: new Glossary(site.glossary, locale, engine) };
    for (const [key, string] of site.strings) {
      const entry = catalog.entry(key);
      // A draft here would hide what a person wrote for the base language.
      const isInherited = entry.state === "missing" && base?.entry(key).state === "translated";
      if (!needsDraft(entry) || isInherited || isAddress(string)) continue;
      const source = this.#sourceOf(string);
      if (source === locale && locale === site.sourceLocale) continue;
      if (string.isPreformatted && !site.includesPreformatted) this.#counts.preformatted++;
      else this.#tasksOf(source).push(new Task(string, entry, context));
    }
    for (const [source, tasks] of this.#tasksBySource) {
      this.#counts.strings += tasks.length;
      if (source === locale) continue;
      for (const passage of groupQuestions(tasks).keys())
        this.#counts.characters += charactersIn(passage);
    }
  }

  get report(): LocaleReport {
    const { drafts } = this.#store;
    const tooLong = [...drafts].flatMap(([key, draft]) => {
      const message = this.#site.strings.get(key)?.checkLength(draft, this.#locale);
      return message ? { key, message } : [];
    });
    return { ...this.#counts, drafted: drafts.size, failed: this.#failed, tooLong };
  }

  async fill(signal: AbortSignal, onProgress: (done: number, of: number) => void): Promise<void> {
    const tell = (): void =>
      onProgress(this.#store.drafts.size + this.#failed.length, this.#counts.strings);
    try {
      for (const [source, tasks] of this.#tasksBySource)
        await this.#fillFrom(source, tasks, AbortSignal.any([signal, this.#store.signal]), tell);
    } catch (error) {
      // A locale that the engine lacks must not get an empty catalog, which a build would publish.
      if (this.#store.drafts.size) this.#store.save();
      throw error;
    }
    this.#store.save();
  }

  async #fillFrom(
    sourceLocale: string,
    tasks: Task[],
    signal: AbortSignal,
    tell: () => void,
  ): Promise<void> {
    const locale = this.#locale;
    const { engine } = this.#site;
    if (sourceLocale === locale) {
      for (const { string } of tasks) this.#store.add(string.key, string.string);
      return;
    }
    try {
      const translate = await engine.open({ sourceLocale, locale }, signal);
      await draftAll(
        tasks,
        { engine, translate, locale, signal },
        {
          onDraft: ({ string }, translation) => {
            this.#store.add(string.key, translation);
            tell();
          },
          onFailure: ({ string }, message) => this.#failed.push({ key: string.key, message }),
          onRetry: () => this.#counts.retried++,
        },
      );
    } catch (error) {
      // A page in a third language is no reason to give up the locale.
      if (!(error instanceof LocaleError) || sourceLocale === this.#site.sourceLocale) throw error;
      for (const { string } of tasks)
        this.#failed.push({ key: string.key, message: error.message });
    }
  }

  #sourceOf({ places, sourceLocale }: SiteString): string {
    const isNamed = !this.#site.isSourceFixed && places.length > 0 && sourceLocale.trim() !== "";
    return isNamed ? languageTag(sourceLocale) : this.#site.sourceLocale;
  }

  #tasksOf(source: string): Task[] {
    const tasks = this.#tasksBySource.get(source) ?? [];
    this.#tasksBySource.set(source, tasks);
    return tasks;
  }
}

/** Only a person knows where a link should lead in another language. */
function isAddress({ sources }: SiteString): boolean {
  return sources.some(({ attributeName }) => URL_ATTRIBUTE.test(attributeName ?? ""));
}

/** The language that most of the strings are in. */
export function mainLocaleOf(strings: Iterable<SiteString>): string {
  const counts = new Map<string, number>();
  for (const { places, sourceLocale } of strings) {
    const tag = languageTag(sourceLocale);
    if (tag && places.length) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  }
  return [...counts].sort(([, one], [, other]) => other - one).at(0)?.[0] ?? "en";
}
