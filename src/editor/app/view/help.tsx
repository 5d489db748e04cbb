import type { JSX } from "preact";
import { directionOf } from "../../../core/locale/tag.js";
import type { CodedString, Token } from "../../../translations/codes/model.js";
import { joinTokens } from "../../../translations/codes/tokens.js";
import type { ChipField } from "../field/chip-field.js";
import type { Review } from "../state/review.js";
import type { StringRow } from "../state/rows.js";
import { mainForm, readForms } from "../text/forms.js";
import { Tokens } from "./tokens.js";
import { useAnswer } from "./use-answer.js";

/** Whoever only passes through the list causes no search. */
const LINGER_MS = 150;

export interface HelpProps {
  review: Review;
  row: StringRow;
  /** Gives the field that was last typed in. */
  field: () => ChipField | undefined;
}

export function Terms({ review, row, field }: HelpProps): JSX.Element | null {
  const terms = review.findings.termsOf(row);
  if (!terms.length) return null;
  return (
    <div>
      <dt>Glossary</dt>
      <dd class="terms">
        {terms.map(({ term, translation }) => (
          <span key={term}>
            {term !== translation && `${term} → `}
            <button
              class="link"
              title="Insert"
              lang={review.workspace.locale}
              onClick={() => field()?.insert([translation])}
            >
              {translation}
            </button>
            {term === translation && " stays"}
          </span>
        ))}
      </dd>
    </div>
  );
}

export function Similar({ review, row, field }: HelpProps): JSX.Element {
  const { locale, store } = review.workspace;
  const request = { locale, key: row.key, string: row.string };
  const { value: hits = [] } = useAnswer(request, LINGER_MS, () => store.ask("similar", request));
  return (
    <>
      {hits.map((hit) => {
        const forms = readForms(hit);
        if (!forms.length) return null;
        const { tokens } = mainForm(forms);
        return (
          <div key={hit.key}>
            <dt>Similar{hit.entry.state === "draft" && " draft"}</dt>
            <dd class="similar">
              <p dir="auto">
                <Tokens tokens={hit.coded.tokens} coded={hit.coded} />
              </p>
              <p lang={locale} dir={directionOf(locale)}>
                <Tokens tokens={tokens} coded={hit.coded} />
              </p>
              <button
                class="link"
                onClick={() => field()?.replace(withSharedCodes(tokens, hit.coded, row.coded))}
              >
                Use
              </button>
            </dd>
          </div>
        );
      })}
    </>
  );
}

/** Keeps only the chips that have the same number and kind in both strings. */
function withSharedCodes(tokens: Token[], from: CodedString, to: CodedString): Token[] {
  const kindIn = ({ codes }: CodedString, id: string): string | undefined =>
    codes.flatMap((code) => (code.id === id ? `${code.kind} ${code.name}` : [])).at(0);
  return joinTokens(
    tokens.filter(
      (token) =>
        typeof token === "string" || (kindIn(to, token.id) ?? "") === kindIn(from, token.id),
    ),
  );
}
