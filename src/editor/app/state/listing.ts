import type { Counts, Filter, SearchResult } from "../../protocol.js";
import { countStatuses, statusOf } from "../../protocol.js";
import { createFilter, tallyFindings } from "../../site/filter.js";
import { searchTextOf } from "../../site/search-text.js";
import { readForms } from "../text/forms.js";
import { type Findings, OVERFLOW } from "./findings.js";
import type { StringRow } from "./rows.js";
import type { Workspace } from "./workspace.js";

/** The list of the whole site grows by this many strings at a time. */
export const BATCH = 100;

export interface ListOptions extends Filter {
  isWholeSite: boolean;
  /** Strings from scripts that this page has not shown are listed too. */
  hasElsewhere: boolean;
}

const searchTexts = new WeakMap<StringRow, string>();

/** Decides which strings the panel lists: those of the page, or those that the store finds. */
export class Listing {
  options: ListOptions = { query: "", isWholeSite: false, hasElsewhere: false };
  /** The store's last answer. It is also asked while only the page is listed, if there is a query. */
  found: (SearchResult & { locale: string; rows: StringRow[] }) | undefined;
  #limit = BATCH;
  #searching: Promise<void> | undefined;
  #isStale = false;

  /** The string that `chosenKey` gives is always listed, so that it does not vanish when it is saved. */
  constructor(
    private readonly workspace: Workspace,
    private readonly findings: Findings,
    private readonly chosenKey: () => string | undefined,
  ) {
    workspace.entriesChanged.listen(() => void this.search());
  }

  get isSearching(): boolean {
    return !!this.#searching;
  }

  /** Settles once the list is up to date. */
  async settled(): Promise<void> {
    await this.#searching;
  }

  set(options: Partial<ListOptions>): void {
    this.options = { ...this.options, ...options };
    if (this.options.isWholeSite && this.options.finding === OVERFLOW)
      this.options.finding = undefined;
    this.#limit = BATCH;
    void this.search();
  }

  /** The number of matches that are not listed yet. */
  get unlisted(): number {
    return this.options.isWholeSite ? Math.max(0, (this.found?.total ?? 0) - this.#limit) : 0;
  }

  listMore(): void {
    if (!this.unlisted) return;
    this.#limit += BATCH;
    void this.search();
  }

  /** Returns the page's rows before the search and the filter are applied. */
  ofPage(): StringRow[] {
    return this.workspace.rows.filter(
      (row) => this.options.hasElsewhere || row.origin !== "elsewhere",
    );
  }

  /** Returns the rows that the store has found in this locale. */
  ofSite(): StringRow[] {
    return this.found?.locale === this.workspace.locale ? this.found.rows : [];
  }

  rows(): StringRow[] {
    if (this.options.isWholeSite) return this.ofSite();
    const [matches, kept] = [this.matcher(), this.chosenKey()];
    return this.ofPage().filter((row) => row.key === kept || matches(row));
  }

  matcher(): (row: StringRow) => boolean {
    const { query, finding } = this.options;
    const matches = createFilter(this.options);
    return (row) =>
      matches(row.status, finding ? this.findingsOf(row) : [], query && searchTextOfRow(row));
  }

  findingsOf(row: StringRow): string[] {
    const hit = row.origin === "site" && this.found?.hits[this.found.rows.indexOf(row)];
    if (!hit) return this.findings.namesOf(row);
    return this.workspace.overflowing.has(row.key) ? [...hit.findings, OVERFLOW] : hit.findings;
  }

  /** Counts the page's or the site's strings, whatever the filter. */
  tally(): { counts: Counts; findings: Record<string, number> } {
    if (this.options.isWholeSite) return this.found ?? { counts: countStatuses([]), findings: {} };
    const [rows, findings] = [this.ofPage(), {}];
    for (const row of rows) tallyFindings(findings, this.findingsOf(row));
    return { counts: countStatuses(rows.map(({ status }) => status)), findings };
  }

  /** One search runs at a time, and those that were asked for meanwhile become one. */
  search(): Promise<void> {
    this.#isStale = true;
    const run = async (): Promise<void> => {
      while (this.#isStale) await this.workspace.attempt("search", () => this.#ask());
      this.#searching = undefined;
      this.workspace.changed.send();
    };
    this.#searching ??= run();
    return this.#searching;
  }

  async #ask(): Promise<void> {
    this.#isStale = false;
    const { store, locale } = this.workspace;
    const { query, status, finding, isWholeSite } = this.options;
    if (!isWholeSite && !query.trim()) {
      this.found = undefined;
      return;
    }
    const kept = this.chosenKey();
    const request = { locale, query, status, finding, kept, limit: isWholeSite ? this.#limit : 0 };
    const result = await store.ask("search", request);
    // The person has chosen another string meanwhile, and the answer may lack that.
    const isOvertaken =
      kept !== this.chosenKey() && !result.hits.some(({ key }) => key === this.chosenKey());
    if (isOvertaken) this.#isStale = true;
    if (this.#isStale) return;
    const rows = result.hits.map((hit): StringRow => ({
      ...hit,
      origin: "site",
      status: statusOf(hit.entry),
    }));
    this.found = { ...result, locale, rows };
  }
}

function searchTextOfRow(row: StringRow): string {
  const text = searchTexts.get(row) ?? searchTextOf(row, row.coded, readForms(row));
  searchTexts.set(row, text);
  return text;
}
