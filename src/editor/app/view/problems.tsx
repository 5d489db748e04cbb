import type { JSX } from "preact";
import { directionOf } from "../../../core/locale/tag.js";
import { OVERFLOW } from "../state/findings.js";
import type { Review } from "../state/review.js";
import type { StringRow } from "../state/rows.js";
import { mainForm, readForms } from "../text/forms.js";
import type { Verdict } from "../text/verdict.js";
import { Icon } from "./icon.js";
import { Tokens } from "./tokens.js";

interface Props {
  review: Review;
  row: StringRow;
  verdict: Verdict;
  isRefused: boolean;
}

/** Shows why the translation cannot be saved, and any stored text that the fields cannot show. */
export function Problems({ review, row, verdict, isRefused }: Props): JSX.Element {
  const { coded, entry } = row;
  const { problems, caution } = verdict;
  const { locale } = review.workspace;
  const stored = readForms(row);
  const hasConflict = review.hasConflict(row);
  const failure = !hasConflict && review.writer.failureOf(row.key);
  const sentences = failure ? [...problems, [`Not saved: ${failure}`]] : problems;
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
      {!problems.length && !hasConflict && <FindingLines review={review} row={row} />}
      {caution && (
        <p class="notice">
          Translated in the browser, this sentence stays in its source language: {caution}. Try the
          source’s order.
        </p>
      )}
      {hasConflict && (
        <p class="notice">
          <span>
            This was changed elsewhere. It now has {entry.text ? storedText : "no translation"}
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

/** Findings never keep a text from being saved. */
function FindingLines({ review, row }: Pick<Props, "review" | "row">): JSX.Element {
  const isChanged = review.isChanged(row);
  const isStored = !isChanged && row.status !== "outdated";
  const findings = isStored
    ? review.findings.ofStored(row)
    : review.findings.ofTyped(row, review.formsOf(row));
  return (
    <>
      {findings.map(({ check, message }) => (
        <p key={check} class="finding-line">
          <Icon name="alert" />
          <span>
            <b>{check}</b> {message}
          </span>
          {(isStored || isChanged) && (
            <button
              class="link"
              title={
                isChanged
                  ? "Saves this text, and hides the finding for it"
                  : "Hides the finding for this text"
              }
              onClick={() => void review.dismiss(row, check)}
            >
              Dismiss
            </button>
          )}
        </p>
      ))}
      {review.workspace.overflowing.has(row.key) && (
        <p class="finding-line">
          <Icon name="alert" />
          <span>
            <b>{OVERFLOW}</b> at this width, the text sticks out of its place or is cut off
          </span>
        </p>
      )}
    </>
  );
}
