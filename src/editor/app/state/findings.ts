import { shownText } from "../../../translations/catalogs/entry.js";
import { Checker } from "../../../translations/checks/checker.js";
import type { Finding } from "../../../translations/checks/finding.js";
import type { Term } from "../../../translations/checks/glossary.js";
import type { Form } from "../../../translations/codes/model.js";
import { filledForms, readForms } from "../text/forms.js";
import type { StringRow } from "./rows.js";
import type { Workspace } from "./workspace.js";

/** This is listed like a check's name, though only the page in the frame can tell it. */
export const OVERFLOW = "overflow";

/** Runs the project's checks in the browser, on what is stored and on what is being typed. */
export class Findings {
  readonly #checkers = new Map<string, Checker>();
  readonly #stored = new WeakMap<StringRow, Finding[]>();
  readonly #sameLabels = new WeakMap<StringRow[], Map<string, Finding>>();

  constructor(private readonly workspace: Workspace) {}

  termsOf({ coded }: StringRow): Term[] {
    return this.#checker.terms(coded);
  }

  ofTyped(row: StringRow, forms: Form[], dismissed?: readonly string[]): Finding[] {
    const { coded, meta, isPreformatted, lang } = row;
    const subject = { coded, limit: meta.character_limit, isPreformatted, lang };
    const filled = filledForms(forms);
    return filled.length ? this.#checker.findingsOfForms(subject, filled, dismissed) : [];
  }

  ofStored(row: StringRow): Finding[] {
    const { dismissed } = row.entry;
    const own =
      this.#stored.get(row) ??
      (shownText(row.entry) ? this.ofTyped(row, readForms(row), dismissed) : []);
    this.#stored.set(row, own);
    const label = this.#labelsOfPage().get(row.key);
    return label && !dismissed?.includes(label.check) ? [...own, label] : own;
  }

  namesOf(row: StringRow): string[] {
    const names = this.ofStored(row).map(({ check }) => check);
    return this.workspace.overflowing.has(row.key) ? [...names, OVERFLOW] : names;
  }

  get #checker(): Checker {
    const { locale, session } = this.workspace;
    const checker = this.#checkers.get(locale) ?? new Checker({ ...session.checks, locale });
    this.#checkers.set(locale, checker);
    return checker;
  }

  #labelsOfPage(): Map<string, Finding> {
    const { rows, page } = this.workspace;
    let found = this.#sameLabels.get(rows);
    if (!found) {
      const labels = rows
        .filter(({ origin }) => origin === "file")
        .map(({ key, string, entry }) => ({ key, string, text: shownText(entry), places: [page] }));
      found = new Map(
        [...this.#checker.sameLabels(labels)].map(([{ key }, finding]) => [key, finding]),
      );
      this.#sameLabels.set(rows, found);
    }
    return found;
  }
}
