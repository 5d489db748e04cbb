import { shownText } from "../../../catalogs/entry.js";
import { messageOf } from "../../../files/input-error.js";
import type { TranslationError } from "../../../segment/options.js";
import type { EditorHost, PageView } from "../../bridge.js";
import type { Answer, Call, Progress, Session, StoredEntry } from "../../protocol.js";
import { previewText } from "../text/preview.js";
import { Answers, ask } from "./api.js";
import { Edits } from "./edits.js";
import type { Row } from "./rows.js";
import { PageStrings } from "./rows.js";
import { Signal } from "./signal.js";

const LOCALE_KEY = "txdom-editor-locale";

type Task = "page" | "entries" | "progress" | "watch" | "frame" | "write";

/** Keeps the page in the frame, its strings and their catalog entries in step. */
export class Workspace implements EditorHost {
  readonly changed = new Signal();
  /** Far more frequent, and only the outlines follow it. */
  readonly pointed = new Signal();
  readonly picked = new Signal<string>();
  readonly edits = new Edits();
  /** What is wrong now. A task that succeeds again takes its own back. */
  readonly faults = new Map<Task, string>();
  locale: string;
  page = new PageStrings("");
  view: PageView | undefined;
  rows: Row[] = [];
  isLoading = true;
  progress: Progress | undefined;

  isPicking = true;
  hovered: string | undefined;

  readonly #answers = new Answers();
  /** The page looks up what its scripts write in this very map. */
  readonly #texts = new Map<string, string>();
  #entries = new Map<string, StoredEntry>();
  #refusals: TranslationError[] = [];
  #queue = Promise.resolve();
  #refreshMs = 0;
  #isRefreshDue = false;

  constructor(public session: Session) {
    const locales = Object.keys(session.catalogs);
    this.locale = locales.find((each) => each === localStorage.getItem(LOCALE_KEY)) ?? locales[0];
  }

  async prepare(path: string): Promise<void> {
    this.page = new PageStrings(path, !!this.view && this.page.isSource);
    this.rows = [];
    this.isLoading = true;
    this.faults.delete("frame");
    this.changed.send();
    await this.loadPage();
  }

  answer(call: Call): Answer {
    return this.#answers.get(call);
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
    localStorage.setItem(LOCALE_KEY, locale);
    // The locale changes together with its entries, so that none is saved under the other's.
    await this.loadEntries({ locale });
    await this.loadProgress();
  }

  async loadPage(): Promise<void> {
    const { page } = this;
    await this.attempt("page", async () => {
      const file = await ask("page", { path: page.path });
      page.setFile(file);
      this.#answers.learn(file.answers);
    });
    await this.loadEntries();
    if (page === this.page) this.isLoading = false;
    this.changed.send();
  }

  loadEntries(options: { onlyNew?: boolean; locale?: string } = {}): Promise<void> {
    const load = async (): Promise<void> => {
      const { onlyNew, locale = this.locale } = options;
      const known = locale === this.locale ? this.#entries : new Map<string, StoredEntry>();
      const keys = this.page.keys().filter((key) => !onlyNew || !known.has(key));
      if (onlyNew && !keys.length) return;
      try {
        const entries = await ask("entries", { locale, keys });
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
    return this.inTurn(() => this.attempt("entries", load)).then(() => this.refresh());
  }

  loadProgress(): Promise<void> {
    return this.attempt("progress", async () => {
      const { locale } = this;
      const progress = await ask("progress", { locale });
      if (locale === this.locale) this.progress = progress;
      this.changed.send();
    });
  }

  /** One at a time, so that an entry that was read before a save cannot arrive after it. */
  inTurn(work: () => Promise<void>): Promise<void> {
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

  setEntry(locale: string, key: string, entry: StoredEntry): void {
    if (locale === this.locale) this.#entries.set(key, entry);
  }

  /** Shows the entries and the edits, in the list and on the page. */
  refresh(): void {
    const { locale } = this;
    this.rows = this.page.rows(this.#entries, this.rows);
    this.#texts.clear();
    for (const { key, coded, entry } of this.rows) {
      const edit = this.edits.changeOf(locale, key);
      const text = edit ? previewText(edit.forms, coded) : shownText(entry);
      this.#texts.set(key, text || (entry.fallback ?? ""));
    }
    if (this.view && this.page.isSource) this.#refusals = this.view.show(locale, this.#texts);
    this.#mark();
    this.changed.send();
  }

  /** A huge page follows every few keystrokes, so that typing stays quick. */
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

  /** Why the page does not take `text`, if that is what it was given. */
  refusalOf(key: string, text: string): TranslationError | undefined {
    if (this.#texts.get(key) !== text) return undefined;
    return this.#refusals.find((refusal) => refusal.key === key);
  }

  #mark(): void {
    const marked = this.rows.filter(
      ({ key }) => this.isPicking && !this.edits.changeOf(this.locale, key),
    );
    this.view?.mark(new Map(marked.map(({ key, status }) => [key, status])));
    this.pointed.send();
  }
}
