import type { JSX } from "preact";
import { directionOf } from "../../../locale/tag.js";
import type { Review } from "../state/review.js";
import type { Row } from "../state/rows.js";
import { mainForm, readForms } from "../text/forms.js";
import type { Verdict } from "../text/verdict.js";
import { Icon } from "./icon.js";
import { Tokens } from "./tokens.js";

interface Props {
  review: Review;
  row: Row;
  verdict: Verdict;
  isRefused: boolean;
}

/** Why the translation cannot be saved as it is, and what the fields cannot show of the catalog. */
export function Problems({ review, row, verdict, isRefused }: Props): JSX.Element {
  const { coded, entry } = row;
  const { problems, caution } = verdict;
  const { locale } = review.workspace;
  const stored = readForms(row);
  const hasConflict = review.hasConflict(row);
  const sentences = review.failure && !hasConflict ? [...problems, [review.failure]] : problems;
  const storedText = (
    <q lang={locale} dir={directionOf(locale)}>
      <Tokens tokens={stored.length ? mainForm(stored).tokens : [entry.text]} coded={coded} />
    </q>
  );
  return (
    <div id="problems" class={`problems ${isRefused ? "is-refused" : ""}`} aria-live="polite">
      {sentences.slice(0, 2).map((tokens) => (
        <p class="problem">
          <Icon name="alert" />
          <span>
            <Tokens tokens={tokens} coded={coded} />
          </span>
        </p>
      ))}
      {caution && (
        <p class="notice">
          Translated in the browser, this sentence stays in its source language: {caution}. Try the
          source’s order.
        </p>
      )}
      {hasConflict && (
        <p class="notice">
          <span>
            The catalog changed on disk. It now has {entry.text ? storedText : "no translation"}
          </span>
          <button class="link" onClick={() => review.discard(row)}>
            Take that
          </button>
          <button class="link" onClick={() => review.keepOwn(row)}>
            Save mine
          </button>
        </p>
      )}
      {!hasConflict && entry.text && !stored.length && (
        <p class="notice">
          <span>Chips cannot show what the catalog has, and saving replaces it: {storedText}</span>
        </p>
      )}
    </div>
  );
}
