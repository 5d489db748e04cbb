import { isSameEntry } from "../../../catalogs/entry.js";
import type { Form } from "../../../codes/model.js";
import { messageOf } from "../../../files/input-error.js";
import type { KeyedString, Status } from "../../protocol.js";
import { openForms } from "../text/forms.js";
import type { Verdict } from "../text/verdict.js";
import { judge } from "../text/verdict.js";
import { ask } from "./api.js";
import type { Row } from "./rows.js";
import { foldText, searchTextOf } from "./rows.js";
import { Signal } from "./signal.js";
import type { Workspace } from "./workspace.js";

export interface ListOptions {
  status?: Status;
  query: string;
  /** Extra strings that this page has not shown are listed too. */
  hasElsewhere: boolean;
}

/** A person's way through a page's strings: choosing, typing and saving. */
export class Review {
  /** The field for the translation should take the focus. */
  readonly focusWanted = new Signal();
  list: ListOptions = { query: "", hasElsewhere: false };
  /** What was last done, in a few words. */
  news = "";
  /** Saving the chosen string was tried in vain. This is why, or "" if its problems tell that. */
  failure: string | undefined;
  #key: string | undefined;
  readonly #saving = new Set<string>();

  constructor(readonly workspace: Workspace) {
    workspace.picked.listen((key) => this.choose(key, { reveal: false }));
  }

  get chosen(): Row | undefined {
    return this.workspace.rows.find(({ key }) => key === this.#key);
  }

  /** Before the search and the filter. */
  rowsInScope(): Row[] {
    return this.workspace.rows.filter(
      (row) => this.list.hasElsewhere || row.origin !== "elsewhere",
    );
  }

  /** The chosen string stays, so that saving it does not take it from under the person. */
  listed(): Row[] {
    const { status, query } = this.list;
    const words = foldText(query).match(/\S+/g) ?? [];
    return this.rowsInScope().filter(
      (row) =>
        row.key === this.#key ||
        ((status ?? row.status) === row.status &&
          words.every((word) => searchTextOf(row).includes(word))),
    );
  }

  setList(options: Partial<ListOptions>): void {
    this.list = { ...this.list, ...options };
    const key = this.#key;
    this.#key = undefined;
    if (this.listed().some((row) => row.key === key)) this.#key = key;
    this.workspace.changed.send();
  }

  choose(key: string | undefined, { reveal = true, focus = true } = {}): void {
    if (key !== this.#key) this.failure = undefined;
    this.#key = key;
    if (key !== undefined && reveal) this.workspace.view?.reveal(key);
    this.workspace.changed.send();
    if (focus) this.focusWanted.send();
  }

  step(by: number, { focus = true } = {}): void {
    const rows = this.listed();
    const at = rows.findIndex(({ key }) => key === this.#key);
    const row = rows.at(Math.max(0, Math.min(at + by, rows.length - 1)));
    if (row) this.choose(row.key, { focus });
  }

  /** The next listed string that needs work, starting again from the top. */
  nextToDo(): Row | undefined {
    const rows = this.listed();
    const at = rows.findIndex(({ key }) => key === this.#key);
    return [...rows.slice(at + 1), ...rows.slice(0, Math.max(at, 0))].find(
      ({ key, status }) => status !== "translated" && !this.#saving.has(key),
    );
  }

  formsOf(row: Row): Form[] {
    const { edits, locale } = this.workspace;
    return edits.get(locale, row.key)?.forms ?? openForms(row, locale);
  }

  isChanged(row: Row): boolean {
    return !!this.workspace.edits.changeOf(this.workspace.locale, row.key);
  }

  get hasUnsavedWork(): boolean {
    return this.#saving.size > 0 || this.workspace.edits.unsaved().length > 0;
  }

  isSaving(key: string): boolean {
    return this.#saving.has(key);
  }

  /** Someone else changed the entry after this person began to. */
  hasConflict(row: Row): boolean {
    const edit = this.workspace.edits.changeOf(this.workspace.locale, row.key);
    return !!edit && !this.#saving.has(row.key) && !isSameEntry(edit.base, row.entry);
  }

  verdictOf(row: Row): Verdict {
    const { key, coded, entry, status } = row;
    const isAsStored = !this.isChanged(row) && status !== "outdated";
    // What codes cannot express is still a translation, and is accepted as it is written.
    const verdict =
      isAsStored && status !== "refused"
        ? { text: entry.text, problems: [] }
        : judge(this.formsOf(row), coded, this.workspace.locale);
    if (verdict.problems.length) return verdict;
    const ofPage = this.workspace.refusalOf(key, verdict.text);
    const refusal = isAsStored ? entry.refusal : ofPage?.message;
    if (ofPage?.reason === "unsafe-move") return { ...verdict, caution: ofPage.message };
    return refusal ? { ...verdict, problems: [[`The page refuses it: ${refusal}.`]] } : verdict;
  }

  type(row: Row, forms: Form[]): void {
    const { edits, locale, page } = this.workspace;
    edits.put(locale, page.path, row, forms);
    this.failure = undefined;
    this.news = "";
    this.workspace.refreshAfterKeystroke();
  }

  discard(row: Row): void {
    this.workspace.edits.discard(this.workspace.locale, row.key);
    this.failure = undefined;
    this.workspace.refresh();
    this.focusWanted.send();
  }

  keepOwn(row: Row): void {
    this.workspace.edits.rebase(this.workspace.locale, row.key, row.entry);
    this.save(row, { moveOn: false });
    this.focusWanted.send();
  }

  /** It moves on at once, so that no keystroke lands in the wrong field, and returns if it fails. */
  save(row: Row, { moveOn }: { moveOn: boolean }): void {
    const { text, problems } = this.verdictOf(row);
    if (problems.length || this.hasConflict(row)) {
      this.news = "Not saved";
      this.failure = "";
      this.workspace.changed.send();
      return;
    }
    const isNews = this.isChanged(row) || (text !== "" && row.status !== "translated");
    if (isNews) void this.#write(row, text);
    if (!moveOn) return;
    const next = this.nextToDo();
    const isProofreading = row.status === "translated" && this.listed().at(-1) !== row;
    if (!next && isProofreading) this.step(1);
    else this.choose(next?.key);
  }

  add(rows: Row[]): Promise<void> {
    return this.workspace.attempt("write", async () => {
      await ask("add", { strings: rows.map(sourceOf) });
      this.news = `Added ${rows.length === 1 ? "1 string" : `${rows.length} strings`} to every catalog`;
      await this.workspace.loadPage();
    });
  }

  dismiss(rows: Row[]): void {
    for (const { key } of rows) this.workspace.page.forget(key);
    this.workspace.refresh();
  }

  extract(): Promise<void> {
    this.news = "Extracting…";
    this.workspace.changed.send();
    return this.workspace.attempt("write", async () => {
      await ask("extract", {}).finally(() => {
        this.news = "";
      });
      this.news = "The catalogs are up to date";
      await this.workspace.loadEntries();
    });
  }

  async #write(row: Row, text: string): Promise<void> {
    const { workspace } = this;
    const { edits, locale } = workspace;
    const { key } = row;
    const edit = edits.changeOf(locale, key);
    const send = async (): Promise<void> => {
      // An earlier save of this string may have ended since.
      const base = edits.changeOf(locale, key)?.base ?? edit?.base ?? row.entry;
      const { isSaved, entry } = await ask("save", { ...sourceOf(row), locale, text, base });
      workspace.setEntry(locale, key, entry);
      const isStored = isSaved || isSameEntry(entry, { state: "translated", text });
      if (!isStored) throw new Error("the catalog has changed on disk.");
      if (edits.changeOf(locale, key) === edit) edits.discard(locale, key);
      else edits.rebase(locale, key, entry);
      this.news = `Saved in ${workspace.session.catalogs[locale].split(/[\\/]/).at(-1)}`;
    };
    this.#saving.add(key);
    this.news = "Saving…";
    try {
      await workspace.inTurn(send);
    } catch (error) {
      this.news = "Not saved";
      this.choose(key);
      this.failure = `Not saved: ${messageOf(error)}`;
    }
    this.#saving.delete(key);
    workspace.refresh();
  }
}

function sourceOf({ key, string, meta }: Row): KeyedString {
  return { key, string, meta };
}
