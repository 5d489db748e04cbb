import { URL_ATTRIBUTE } from "../../core/message/urls.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import type { Checker } from "../checks/checker.js";
import type { CheckName, Finding } from "../checks/finding.js";
import { Glossary } from "../checks/glossary.js";
import type { GlossaryEntries } from "../checks/glossary-entries.js";
import type { SiteString } from "../strings/site-string.js";
import { charactersIn } from "./batches.js";
import { DraftStore, needsDraft } from "./draft-store.js";
import { draftAll } from "./drafting.js";
import { type Engine, LocaleError } from "./engine.js";
import { DraftTask, groupQuestions } from "./task.js";

export interface Problem {
  key: string;
  message: string;
  /** The check whose serious finding kept the draft out. */
  check?: CheckName;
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
  /** How many of the new drafts have a finding that is not serious. */
  doubtful: number;
}

export interface LocaleJob {
  locale: string;
  catalog: EditableCatalog;
  /** The catalog that fills this one's gaps, as `de` does for `de-AT`. */
  base?: EditableCatalog;
  checker: Checker;
}

export interface SiteJob {
  strings: Map<string, SiteString>;
  sourceLocale: string;
  /** The language that a string is in, which for most is `sourceLocale`. */
  localeOf: (string: SiteString) => string;
  engine: Engine;
  glossary: GlossaryEntries;
  includesPreformatted: boolean;
  /** The drafts that have findings are drafted again. */
  redo: boolean;
}

/** Fills one locale's catalog. The report is true at any time, also after an error. */
export class LocaleRun {
  readonly #locale: string;
  readonly #site: SiteJob;
  readonly #checker: Checker;
  readonly #store: DraftStore;
  /** The keys whose old draft must go, even if no better one comes. */
  readonly #misleading = new Set<string>();
  readonly #tasksBySource = new Map<string, DraftTask[]>();
  readonly #counts = { strings: 0, characters: 0, preformatted: 0, retried: 0 };
  readonly #failed: Problem[] = [];

  constructor({ locale, catalog, base, checker }: LocaleJob, site: SiteJob) {
    this.#locale = locale;
    this.#site = site;
    this.#checker = checker;
    this.#store = new DraftStore(catalog);
    const { engine } = site;
    const glossary = new Glossary(site.glossary, locale, engine);
    const context = { locale, engine, glossary };
    const toRedo = site.redo ? findingsOfDrafts(site.strings, catalog, checker) : undefined;
    for (const [key, string] of site.strings) {
      const entry = catalog.entry(key);
      // A draft here would hide what a person wrote for the base language.
      const isInherited = entry.state === "missing" && base?.entry(key).state === "translated";
      const findings = toRedo?.get(key);
      if (!(needsDraft(entry) || findings) || isInherited || isAddress(string)) continue;
      const source = site.localeOf(string);
      if (source === locale && locale === site.sourceLocale) continue;
      if (string.isPreformatted && !site.includesPreformatted) {
        this.#counts.preformatted++;
        continue;
      }
      const task = new DraftTask(string, entry, context);
      this.#tasksOf(source).push(task);
      if (findings) this.#reopen(task, findings);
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
    const tooLong: Problem[] = [];
    let doubtful = 0;
    for (const [key, draft] of drafts) {
      const string = this.#site.strings.get(key);
      const findings = string ? this.#checker.findings(string, draft) : [];
      const excess = findings.find(({ check }) => check === "too-long");
      if (excess) tooLong.push({ key, message: excess.message });
      if (findings.some((finding) => finding !== excess)) doubtful++;
    }
    return { ...this.#counts, drafted: drafts.size, failed: this.#failed, tooLong, doubtful };
  }

  /** Progress is told once the engine is ready and after each batch, so that it shows the true pace. */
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
    tasks: DraftTask[],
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
      tell();
      await draftAll(
        tasks,
        { engine, translate, checker: this.#checker, signal, onBatch: tell },
        {
          onDraft: ({ string }, translation) => this.#store.add(string.key, translation),
          onFailure: ({ string: { key } }, message, finding) => {
            this.#failed.push({ key, message, ...(finding && { check: finding.check }) });
            if (this.#misleading.has(key)) this.#store.withdraw(key);
          },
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

  #reopen(task: DraftTask, findings: Finding[]): void {
    const { key } = task.string;
    this.#store.reopen(key);
    if (findings.some(({ isSerious }) => isSerious)) this.#misleading.add(key);
    if (this.#site.engine.readsHints)
      task.askAgain(findings.map(({ message }) => message).join("; "));
  }

  #tasksOf(source: string): DraftTask[] {
    const tasks = this.#tasksBySource.get(source) ?? [];
    this.#tasksBySource.set(source, tasks);
    return tasks;
  }
}

/** The findings that nobody has dismissed, by the key of each draft that has any. */
function findingsOfDrafts(
  strings: Map<string, SiteString>,
  catalog: EditableCatalog,
  checker: Checker,
): Map<string, Finding[]> {
  const labels = Array.from(strings.values(), ({ key, string, places }) => ({
    key,
    string,
    places,
    text: catalog.get(key),
  }));
  const sameLabels = new Map(
    [...checker.sameLabels(labels)].map(([{ key }, finding]) => [key, finding]),
  );
  const byKey = new Map<string, Finding[]>();
  for (const [key, string] of strings) {
    const { state, text, dismissed } = catalog.entry(key);
    if (state !== "draft") continue;
    const findings = [...checker.findings(string, text), sameLabels.get(key) ?? []]
      .flat()
      .filter(({ check }) => !dismissed?.includes(check));
    if (findings.length) byKey.set(key, findings);
  }
  return byKey;
}

/** Only a person knows where a link should lead in another language. */
function isAddress({ uses }: SiteString): boolean {
  return uses.some(({ source }) => URL_ATTRIBUTE.test(source.attributeName ?? ""));
}
