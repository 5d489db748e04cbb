import { messageOf } from "../../../core/input-error.js";
import { isSameEntry } from "../../../translations/catalogs/entry.js";
import { bareEntry, type Change, type KeyedString, reversed } from "../../protocol.js";
import { stringsOf } from "../text/counts.js";
import { isFromScript, type StringRow } from "./rows.js";
import type { Workspace } from "./workspace.js";

/** A save that failed. It stays in sight until its string is saved or its edit is discarded. */
export interface FailedSave {
  locale: string;
  path: string;
  row: StringRow;
  cause: string;
}

/** One save or one replacement, which can be undone. */
interface Step {
  locale: string;
  changes: Change[];
}

/** Sends changes to the store, and keeps track of how each went. It never moves the focus. */
export class Writer {
  /** The status line shows this message about the last action. */
  news = "";
  /** The keys of the strings that the engine is working on. */
  readonly drafting = new Set<string>();
  readonly #failures = new Map<string, FailedSave>();
  /** A string is here once for each of its saves that is under way. */
  readonly #saving: string[] = [];
  readonly #steps: Step[] = [];

  constructor(private readonly workspace: Workspace) {
    workspace.changed.listen(() => this.#dropSettledFailures());
  }

  get failures(): FailedSave[] {
    return [...this.#failures.values()];
  }

  get isBusy(): boolean {
    return this.#saving.length > 0;
  }

  get canUndo(): boolean {
    return this.#steps.at(-1)?.locale === this.workspace.locale;
  }

  isSaving(key: string, locale = this.workspace.locale): boolean {
    return this.#saving.includes(`${locale} ${key}`);
  }

  failureOf(key: string): string | undefined {
    return this.#failures.get(`${this.workspace.locale} ${key}`)?.cause;
  }

  forgetFailure(key: string, locale = this.workspace.locale): void {
    this.#failures.delete(`${locale} ${key}`);
  }

  tell(news: string): void {
    this.news = news;
    this.workspace.changed.send();
  }

  async save(row: StringRow, text: string): Promise<void> {
    const { workspace } = this;
    const { edits, locale, store } = workspace;
    const { key } = row;
    const id = `${locale} ${key}`;
    const path = workspace.pathOf(row);
    const edit = edits.changeOf(locale, key);
    const send = async (): Promise<void> => {
      // An earlier save of this string may have ended since.
      const base = bareEntry(edits.changeOf(locale, key)?.base ?? edit?.base ?? row.entry);
      const saving = { ...sourceOf(row), locale, text, base, isFromScript: isFromScript(row) };
      const { isSaved, entry } = await store.ask("save", saving);
      workspace.setEntry(locale, key, entry);
      const isStored = isSaved || isSameEntry(entry, { state: "translated", text });
      if (!isStored) throw new Error("its translation has been changed elsewhere.");
      if (edits.changeOf(locale, key)?.forms === edit?.forms) edits.discard(locale, key);
      else edits.rebase(locale, key, entry);
      if (isSaved) this.#steps.push({ locale, changes: [{ key, base, entry: bareEntry(entry) }] });
      this.#failures.delete(id);
      this.news = `Saved in ${workspace.session.catalogs[locale].split(/[\\/]/).at(-1)}`;
    };
    this.#saving.push(id);
    this.news = "Saving…";
    try {
      await workspace.inTurn(send);
    } catch (error) {
      this.news = "";
      this.#failures.set(id, { locale, path, row, cause: messageOf(error) });
    }
    this.#saving.splice(this.#saving.indexOf(id), 1);
    workspace.refresh();
  }

  /** Makes many changes as one step. It throws if the store fails. */
  async replace(changes: Change[]): Promise<void> {
    const { locale } = this.workspace;
    const made = await this.#put({ locale, changes }, "Changed");
    if (made.length) this.#steps.push({ locale, changes: made });
    this.workspace.changed.send();
  }

  dismiss(key: string, check: string): Promise<void> {
    const stored = this.workspace.entryOf(key);
    return this.workspace.attempt("write", async () => {
      if (!stored) return;
      const base = bareEntry(stored);
      await this.replace([
        { key, base, entry: { ...base, dismissed: [...(base.dismissed ?? []), check] } },
      ]);
    });
  }

  /** The engine's text is stored as a draft, so it is a translation only once a person saves it. */
  async draft({ key }: StringRow): Promise<void> {
    const { workspace } = this;
    this.drafting.add(key);
    this.tell("Drafting…");
    await workspace.attempt("write", async () => {
      await workspace.store.ask("draft", { locale: workspace.locale, key });
    });
    this.drafting.delete(key);
    this.news = "";
    await workspace.loadEntries();
  }

  remark({ key }: StringRow, text: string): Promise<void> {
    const { workspace } = this;
    const { locale, store } = workspace;
    return workspace.attempt("write", async () => {
      workspace.setEntry(
        locale,
        key,
        await workspace.inTurn(() => store.ask("remark", { locale, key, text })),
      );
      workspace.refreshAfterKeystroke();
    });
  }

  /** While a save is under way, the person means that one. If it fails, there is nothing to undo. */
  async undo(): Promise<void> {
    if (this.isBusy) {
      const earlier = this.#steps.at(-1);
      await this.workspace.inTurn(() => Promise.resolve());
      if (this.#steps.at(-1) === earlier) return;
    }
    const step = this.#steps.pop();
    await this.workspace.attempt("write", async () => {
      if (!step) return;
      try {
        await this.#put({ ...step, changes: step.changes.map(reversed) }, "Restored");
      } catch (error) {
        this.#steps.push(step);
        throw error;
      }
    });
  }

  add(rows: StringRow[]): Promise<void> {
    return this.workspace.attempt("write", async () => {
      await this.workspace.store.ask("add", { strings: rows.map(sourceOf) });
      this.news = `Added ${stringsOf(rows.length)} to every catalog`;
      this.workspace.rowSource.forgetFound(rows);
      await this.workspace.loadPage();
    });
  }

  extract(): Promise<void> {
    this.tell("Extracting…");
    return this.workspace.attempt("write", async () => {
      await this.workspace.store.ask("extract", {}).finally(() => this.tell(""));
      this.news = "The catalogs are up to date";
      await this.workspace.loadEntries();
    });
  }

  /** Returns the changes that were made. An entry that has changed since is left as it is. */
  async #put(step: Step, verb: string): Promise<Change[]> {
    const { workspace } = this;
    const conflicts = new Set(
      (await workspace.inTurn(() => workspace.store.ask("put", step))).conflicts,
    );
    const made = step.changes.filter(({ key }) => !conflicts.has(key));
    const left = conflicts.size ? `, but not ${conflicts.size} that changed meanwhile` : "";
    this.news = `${verb} ${stringsOf(made.length)}${left}`;
    await workspace.loadEntries();
    return made;
  }

  /** A server may die just after it has written, and then the catalog shows that the save was made. */
  #dropSettledFailures(): void {
    const { edits, locale } = this.workspace;
    for (const [id, failure] of this.#failures) {
      const { key } = failure.row;
      if (failure.locale !== locale || edits.changeOf(locale, key)) continue;
      const entry = this.workspace.entryOf(key);
      const wasAccepting = failure.row.status === "draft" || failure.row.status === "outdated";
      if (!wasAccepting || entry?.state === "translated") this.#failures.delete(id);
    }
  }
}

function sourceOf({ key, string, meta }: StringRow): KeyedString {
  return { key, string, meta };
}
