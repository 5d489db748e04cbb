import { isSameEntry } from "../../../translations/catalogs/entry.js";
import type { Form } from "../../../translations/codes/model.js";
import {
  openForms,
  pluralVariableOf,
  withFormsBack,
  withoutPlural,
  withPlural,
} from "../text/forms.js";
import { judge, type Verdict } from "../text/verdict.js";
import { Findings } from "./findings.js";
import { Listing, type ListOptions } from "./listing.js";
import type { StringRow } from "./rows.js";
import { Signal } from "./signal.js";
import type { SiteFrame } from "./site-frame.js";
import type { Workspace } from "./workspace.js";
import { Writer } from "./writer.js";

/** The list grows when one of its last so many strings is chosen. */
const NEAR_THE_END = 10;

const GONE = "The site no longer has this sentence. Copy your text to another, or discard it.";

/** Holds the state of reviewing strings: choosing, typing and saving. */
export class Review {
  /** This signal asks the translation's field to take the focus. */
  readonly focusWanted = new Signal();
  readonly listing: Listing;
  readonly writer: Writer;
  readonly findings: Findings;
  /** The person has tried to save a text that has problems, and has not typed since. */
  wasRefused = false;
  #key: string | undefined;
  /** The forms that turning a plural off has dropped, by locale and key. */
  readonly #droppedForms = new Map<string, Form[]>();

  constructor(
    readonly workspace: Workspace,
    readonly frame: SiteFrame,
  ) {
    this.findings = new Findings(workspace);
    this.listing = new Listing(workspace, this.findings, () => this.#key);
    this.writer = new Writer(workspace);
    workspace.picked.listen((key) => this.choose(key, { reveal: false }));
    workspace.rowSource.reworded.listen(([from, to]) => {
      if (from === this.#key)
        this.choose(to, { focus: !!document.activeElement?.matches(".field") });
    });
  }

  get chosen(): StringRow | undefined {
    // A string of another page can be typed for at once, while its page still loads.
    const isChosen = ({ key }: StringRow): boolean => key === this.#key;
    return this.workspace.rows.find(isChosen) ?? this.listing.ofSite().find(isChosen);
  }

  listed(): StringRow[] {
    return this.listing.rows();
  }

  setList(options: Partial<ListOptions>): void {
    const { chosen } = this;
    this.#key = undefined;
    this.listing.set(options);
    const isListed =
      this.listing.options.isWholeSite || this.listing.ofPage().includes(chosen as StringRow);
    if (chosen && isListed && this.listing.matcher()(chosen)) this.#key = chosen.key;
    this.workspace.changed.send();
  }

  choose(key: string | undefined, { reveal = true, focus = true } = {}): void {
    if (key !== this.#key) this.wasRefused = false;
    this.#key = key;
    // A string that was clicked on the page gets its place in the list of the whole site.
    if (key !== undefined && !this.listed().some((row) => row.key === key))
      void this.listing.search();
    if (key !== undefined && reveal) void this.#reveal(key);
    if (
      this.listed()
        .slice(-NEAR_THE_END)
        .some((row) => row.key === key)
    )
      this.listing.listMore();
    this.workspace.changed.send();
    if (focus) this.focusWanted.send();
  }

  /** Leads back to a string that was left, on any page and in any locale. */
  async goBack({
    locale,
    key,
    path,
  }: {
    locale: string;
    key: string;
    path: string;
  }): Promise<void> {
    const { workspace } = this;
    // The string is chosen first, so that the choice follows if it turns out to be reworded.
    this.#key = key;
    if (locale !== workspace.locale) await workspace.setLocale(locale);
    if (!workspace.lists(this.#key)) await this.frame.visit(path);
    this.choose(this.#key);
  }

  step(by: number, { focus = true } = {}): void {
    const rows = this.listed();
    const at = rows.findIndex(({ key }) => key === this.#key);
    const row = rows.at(Math.max(0, Math.min(at + by, rows.length - 1)));
    if (row) this.choose(row.key, { focus });
  }

  /** Finds the next listed string that needs work, and wraps around at the end. */
  nextToDo(): StringRow | undefined {
    const rows = this.listed();
    const at = rows.findIndex(({ key }) => key === this.#key);
    return [...rows.slice(at + 1), ...rows.slice(0, Math.max(at, 0))].find(
      ({ key, status }) => status !== "translated" && !this.writer.isSaving(key),
    );
  }

  formsOf(row: StringRow): Form[] {
    const { edits, locale } = this.workspace;
    return edits.get(locale, row.key)?.forms ?? openForms(row, locale);
  }

  isChanged(row: StringRow): boolean {
    return !!this.workspace.edits.changeOf(this.workspace.locale, row.key);
  }

  get hasUnsavedWork(): boolean {
    return this.writer.isBusy || this.workspace.edits.unsaved().length > 0;
  }

  /** Tells whether the entry changed in the store after this edit began. */
  hasConflict(row: StringRow): boolean {
    const edit = this.workspace.edits.changeOf(this.workspace.locale, row.key);
    return !!edit && !this.writer.isSaving(row.key) && !isSameEntry(edit.base, row.entry);
  }

  verdictOf(row: StringRow): Verdict {
    const { key, coded, entry, status, origin } = row;
    if (origin === "gone" && !entry.isKept) return { text: "", problems: [[GONE]] };
    const isAsStored = !this.isChanged(row) && status !== "outdated";
    // A stored translation that chips cannot express is accepted as it is written.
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

  type(row: StringRow, forms: Form[]): void {
    const { workspace } = this;
    const isSaving = this.writer.isSaving(row.key);
    workspace.edits.put(workspace.locale, workspace.pathOf(row), row, forms, isSaving);
    this.wasRefused = false;
    this.writer.news = "";
    workspace.refreshAfterKeystroke();
  }

  /** Turns the plural of the variable `id` on or off. Forms that were turned off come back. */
  togglePlural(row: StringRow, id: string): void {
    const { locale } = this.workspace;
    const forms = this.formsOf(row);
    const counted = pluralVariableOf(forms);
    const dropped = this.#droppedForms.get(`${locale} ${row.key}`);
    if (id === counted) {
      this.#droppedForms.set(`${locale} ${row.key}`, forms);
      this.type(row, withoutPlural(forms));
    } else {
      const start = dropped && !counted ? withFormsBack(forms, dropped) : forms;
      this.type(row, withPlural(start, id, locale));
    }
  }

  discard(row: StringRow): void {
    this.workspace.edits.discard(this.workspace.locale, row.key);
    this.writer.forgetFailure(row.key);
    this.wasRefused = false;
    this.writer.news = "";
    this.workspace.refresh();
    this.focusWanted.send();
  }

  /** Takes strings that scripts wrote off the list. */
  clear(rows: StringRow[]): void {
    for (const { key } of rows) this.workspace.page.forget(key);
    this.workspace.rowSource.forgetFound(rows);
    this.workspace.refresh();
  }

  discardAll(): void {
    this.workspace.edits.clear();
    for (const { row, locale } of this.writer.failures) this.writer.forgetFailure(row.key, locale);
    this.workspace.refresh();
  }

  /** A dismissal belongs to a stored text, so what is typed is saved first. */
  async dismiss(row: StringRow, check: string): Promise<void> {
    if (this.isChanged(row)) await this.writer.save(row, this.verdictOf(row).text);
    if (!this.isChanged(row)) await this.writer.dismiss(row.key, check);
    this.focusWanted.send();
    this.workspace.changed.send();
  }

  keepOwn(row: StringRow): void {
    this.workspace.edits.rebase(this.workspace.locale, row.key, row.entry);
    this.save(row, { moveOn: false });
    this.focusWanted.send();
  }

  /** Moves on at once and never comes back by itself, so that no keystroke lands in the wrong field. */
  save(row: StringRow, { moveOn }: { moveOn: boolean }): void {
    const { text, problems } = this.verdictOf(row);
    this.wasRefused = problems.length > 0 || this.hasConflict(row);
    this.writer.tell(this.wasRefused ? "Not saved" : "");
    if (this.wasRefused) return;
    const isNews = this.isChanged(row) || (text !== "" && row.status !== "translated");
    if (isNews) void this.writer.save(row, text);
    if (moveOn) this.#moveOn(row);
  }

  /** Scrolls to a string, on its own page if this one lacks it. */
  async #reveal(key: string): Promise<void> {
    const page =
      this.chosen?.page ??
      (this.frame.isUnderWay
        ? this.listing.ofSite().find((row) => row.key === key)?.page
        : undefined);
    if (page) await this.frame.visit(page.path);
    if (key === this.#key) this.workspace.view?.reveal(key);
  }

  /** Whoever searches wants to see each match, and whoever proofreads each string. */
  #moveOn(row: StringRow): void {
    const { query, finding } = this.listing.options;
    const next = this.nextToDo();
    const isLast = this.listed().at(-1)?.key === row.key;
    const wantsEach = query.trim() || finding || (!next && row.status === "translated");
    if (wantsEach && !isLast) this.step(1);
    else this.choose(next?.key);
  }
}
