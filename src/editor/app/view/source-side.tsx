import type { JSX } from "preact";
import { directionOf } from "../../../locale/tag.js";
import type { Review } from "../state/review.js";
import type { Row } from "../state/rows.js";
import { isNewFromScript } from "../state/rows.js";
import { diffWords } from "../text/diff.js";
import { mainForm, previousSourceOf, readForms } from "../text/forms.js";
import { STATUS_NAMES, StatusDot } from "./status.js";
import { Tokens } from "./tokens.js";

export function SourceSide({ review, row }: { review: Review; row: Row }): JSX.Element {
  const { coded, status, meta, where, line, entry } = row;
  const place = line ? `${review.workspace.page.fileName}:${line}` : "written by a script";
  return (
    <div class="side">
      <div class="side-head">
        <h2>Source</h2>
        <span class={`badge ${status}`}>
          <StatusDot status={status} />
          {STATUS_NAMES[status]}
        </span>
        {where && <span class="tag-label">{where}</span>}
        <span class="place">{place}</span>
      </div>
      <div class="side-body" tabIndex={0} role="group" aria-label="Source and notes">
        <p id="source" class="sentence" dir="auto">
          <Tokens tokens={coded.tokens} coded={coded} />
        </p>
        <dl class="notes">
          <SourceChange row={row} />
          <EarlierTranslation row={row} locale={review.workspace.locale} />
          <Note name="Context" text={meta.context} />
          <Note name="Comment" text={meta.developer_comment} />
          {!where && review.workspace.view?.isRendered(row.key) === false && (
            <Note
              name="Hidden"
              text="The page does not show it now. Browse, to open its menu or dialog."
            />
          )}
          {!entry.text && entry.fallback && (
            <Note name="Meanwhile" text="The page shows the base language’s translation." />
          )}
          {isNewFromScript(row) && (
            <div>
              <dt>New</dt>
              <dd>
                No catalog has this string. Saving a translation adds it.{" "}
                <button class="link" onClick={() => void review.add([row])}>
                  Add it now
                </button>
              </dd>
            </div>
          )}
        </dl>
      </div>
    </div>
  );
}

function Note({ name, text }: { name: string; text: string | undefined }): JSX.Element | null {
  if (!text) return null;
  return (
    <div>
      <dt>{name}</dt>
      <dd dir="auto">{text}</dd>
    </div>
  );
}

/** The outdated text that a draft took the place of. */
function EarlierTranslation({ row, locale }: { row: Row; locale: string }): JSX.Element | null {
  const { coded, entry } = row;
  const forms = readForms({
    coded,
    entry: { ...entry, state: "outdated", text: entry.previousText ?? "" },
  });
  if (!forms.length) return null;
  return (
    <div>
      <dt>Earlier</dt>
      <dd lang={locale} dir={directionOf(locale)}>
        <Tokens tokens={mainForm(forms).tokens} coded={coded} />
      </dd>
    </div>
  );
}

function SourceChange({ row }: { row: Row }): JSX.Element | null {
  const previous = previousSourceOf(row);
  if (!previous) {
    const text = "The catalog marks it for review. It does not show until it is accepted.";
    return row.status === "outdated" ? <Note name="Changed" text={text} /> : null;
  }
  const stretches = diffWords(previous.tokens, row.coded.tokens);
  if (stretches.every(({ change }) => change === "same")) {
    return <Note name="Changed" text="Only the markup, not the words." />;
  }
  return (
    <div>
      <dt>Changed</dt>
      <dd class="diff" dir="auto">
        {stretches.map(({ change, tokens }) => {
          const words = (
            <Tokens tokens={tokens} coded={change === "removed" ? previous : row.coded} />
          );
          return { same: words, removed: <del>{words}</del>, added: <ins>{words}</ins> }[change];
        })}
      </dd>
    </div>
  );
}
