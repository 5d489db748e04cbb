import { messageOf } from "../../../core/input-error.js";
import type { TranslationError } from "../../../core/segment/options.js";
import { shownText } from "../../../translations/catalogs/entry.js";
import type { EditorHost, PageView } from "../../bridge.js";
import type { Answer, Call, Progress, Session, StoredEntry } from "../../protocol.js";
import { KeptMap } from "../stores/kept-map.js";
import type { Store } from "../stores/store.js";
import { previewText } from "../text/preview.js";
import { UnsavedEdits } from "./edits.js";
import { RowSource } from "./row-source.js";
import { PageStrings, type StringRow } from "./rows.js";
import { Signal } from "./signal.js";

/** The page is measured for overflow once it has been left alone for this long. */
const MEASURE_MS = 400;

type Task = "page" | "entries" | "progress" | "watch" | "frame" | "write" | "search";

/** Keeps the page in the frame, its strings and their catalog entries in step. */
export class Workspace implements EditorHost {
  readonly changed = new Signal();
  /** This fires far more often than `changed`, and only the outlines listen to it. */
  readonly pointed = new Signal();
  readonly picked = new Signal<string>();
  /** Entries have been read or saved. */
  readonly entriesChanged = new Signal();
  readonly pressed = new Signal<KeyboardEvent>();
  readonly focusLost = new Signal();
  readonly edits: UnsavedEdits;
  readonly rowSource: RowSource;
  /** Each task's last error stays here until that task succeeds. */
  readonly faults = new Map<Task, string>();
  locale: string;
  page = new PageStrings("");
  view: PageView | undefined;
  rows: StringRow[] = [];
  isLoading = true;
  /** This grows with each `entriesChanged`. */
  entriesRevision = 0;
  progress: Progress | undefined;

  /** The keys of the strings whose translation does not fit its place on the page. */
  overflowing = new Set<string>();

  isPicking = true;
  hovered: string | undefined;

  /** This caches the results of the options that are functions. */
  readonly #answers = new Map<string, Answer>();
  readonly #choices: KeptMap<string>;
  /** The frame keeps this same map, and looks up what its scripts write in it. */
  readonly #texts = new Map<string, string>();
  #entries = new Map<string, StoredEntry>();
  #refusals: TranslationError[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #refreshMs = 0;
  #isRefreshDue = false;
  #measuring: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly store: Store,
    public session: Session,
  ) {
    this.entriesChanged.listen(() => {
      this.entriesRevision++;
      this.changed.send();
    });
    this.edits = new UnsavedEdits(session.id);
    this.#choices = new KeptMap(`${session.id} choice`);
    this.rowSource = new RowSource(session, this.edits);
    const locales = Object.keys(session.catalogs);
    this.locale = locales.find((each) => each === this.#choices.get("locale")) ?? locales[0];
  }

  async prepare(path: string): Promise<void> {
    // A page that only reloads keeps its rows meanwhile, so that the field stays under the fingers.
    if (path !== this.page.path) this.rows = [];
    this.page = new PageStrings(path, !!this.view && this.page.isSource);
    this.isLoading = true;
    this.faults.delete("frame");
    this.changed.send();
    await this.loadPage();
  }

  answer(call: Call): Answer {
    const answer = this.#answers.get(JSON.stringify(call)) ?? this.store.call(call);
    this.#answers.set(JSON.stringify(call), answer);
    return answer;
  }

  connect(view: PageView): void {
    this.view = view;
    this.page.see(view.strings());
    this.refresh();
    void this.loadEntries();
  }

  disconnect(view: PageView): void {
    if (this.view === view) this.view = undefined;
    this.hover(undefined);
  }

  stringsChanged(): void {
    if (!this.view) return;
    if (this.page.see(this.view.strings())) void this.loadEntries({ onlyNew: true });
    else this.#mark();
  }

  moved(): void {
    this.pointed.send();
  }

  resized(): void {
    this.moved();
    this.#measureSoon();
  }

  hover(key: string | undefined): void {
    if (key === this.hovered) return;
    this.hovered = key;
    this.pointed.send();
  }

  lists(key: string): boolean {
    return this.rows.some((row) => row.key === key);
  }

  pick(key: string): void {
    this.picked.send(key);
  }

  press(event: KeyboardEvent): void {
    this.pressed.send(event);
  }

  focusTaken(): void {
    this.focusLost.send();
  }

  warn(message: string): void {
    this.faults.set("frame", message);
    this.changed.send();
  }

  setPicking(isPicking: boolean): void {
    this.isPicking = isPicking;
    this.#mark();
    this.changed.send();
  }

  async setLocale(locale: string): Promise<void> {
    this.#choices.set("locale", locale);
    // The locale changes together with its entries, so that none is saved under the other's.
    await this.loadEntries({ locale });
    await this.loadProgress();
  }

  async loadPage(): Promise<void> {
    const { page } = this;
    await this.attempt("page", async () => {
      const file = await this.store.ask("page", { path: page.path });
      page.setFile(file);
      for (const [call, answer] of file.answers) this.#answers.set(JSON.stringify(call), answer);
    });
    await this.loadEntries();
    if (page === this.page) this.isLoading = false;
    this.refresh();
  }

  loadEntries(options: { onlyNew?: boolean; locale?: string } = {}): Promise<void> {
    const load = async (): Promise<void> => {
      const { onlyNew, locale = this.locale } = options;
      const known = locale === this.locale ? this.#entries : new Map<string, StoredEntry>();
      const keys = this.rowSource
        .keysOf(this.page, locale)
        .filter((key) => !onlyNew || !known.has(key));
      if (onlyNew && !keys.length) return;
      try {
        const entries = await this.store.ask("entries", { locale, keys });
        keys.forEach((key, at) => {
          if (JSON.stringify(known.get(key)) === JSON.stringify(entries[at])) return;
          known.set(key, entries[at]);
          this.edits.discardUnchanged(locale, key);
        });
      } finally {
        this.locale = locale;
        this.#entries = known;
      }
    };
    return this.inTurn(() => this.attempt("entries", load)).then(() => {
      this.refresh();
      this.entriesChanged.send();
    });
  }

  loadProgress(): Promise<void> {
    return this.attempt("progress", async () => {
      const { locale } = this;
      const progress = await this.store.ask("progress", { locale });
      if (locale === this.locale) this.progress = progress;
      this.changed.send();
    });
  }

  /** Queues `work`, so that an entry that was read before a save cannot arrive after it. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#queue.then(work);
    this.#queue = turn.catch(() => {});
    return turn;
  }

  async attempt(task: Task, work: () => Promise<void>): Promise<void> {
    const before = this.faults.get(task);
    try {
      await work();
      this.faults.delete(task);
    } catch (error) {
      this.faults.set(task, messageOf(error));
    }
    if (before !== this.faults.get(task)) this.changed.send();
  }

  entryOf(key: string): StoredEntry | undefined {
    return this.#entries.get(key);
  }

  /** The path of a page that has the string. */
  pathOf(row: StringRow): string {
    return row.page?.path ?? this.page.path;
  }

  setEntry(locale: string, key: string, entry: StoredEntry): void {
    if (locale === this.locale) this.#entries.set(key, entry);
    this.entriesChanged.send();
  }

  /** Shows the entries and the edits, in the list and on the page. */
  refresh(): void {
    const { locale } = this;
    if (!this.isLoading)
      this.rows = this.rowSource.rowsOf(this.page, locale, this.#entries, this.rows);
    this.#texts.clear();
    for (const { key, coded, entry } of this.rows) {
      const edit = this.edits.changeOf(locale, key);
      const text = edit ? previewText(edit.forms, coded) : shownText(entry);
      this.#texts.set(key, text || (entry.fallback ?? ""));
    }
    if (this.view && this.page.isSource) this.#refusals = this.view.show(locale, this.#texts);
    this.#mark();
    this.#measureSoon();
    this.changed.send();
  }

  /** The delay grows with the cost of a refresh, so that typing stays quick on a huge page. */
  refreshAfterKeystroke(): void {
    this.changed.send();
    if (this.#isRefreshDue) return;
    this.#isRefreshDue = true;
    const run = (): void => {
      const start = performance.now();
      this.#isRefreshDue = false;
      this.refresh();
      this.#refreshMs = performance.now() - start;
    };
    setTimeout(run, 3 * this.#refreshMs);
  }

  /** Returns the page's refusal of `text`, if that is the text that it was last given. */
  refusalOf(key: string, text: string): TranslationError | undefined {
    if (this.#texts.get(key) !== text) return undefined;
    return this.#refusals.find((refusal) => refusal.key === key);
  }

  #measureSoon(): void {
    clearTimeout(this.#measuring);
    this.#measuring = setTimeout(() => {
      this.overflowing = this.view?.overflowing() ?? new Set();
      this.changed.send();
    }, MEASURE_MS);
  }

  #mark(): void {
    const marked = this.rows.filter(
      ({ key }) => this.isPicking && !this.edits.changeOf(this.locale, key),
    );
    this.view?.mark(new Map(marked.map(({ key, status }) => [key, status])));
    this.pointed.send();
  }
}
