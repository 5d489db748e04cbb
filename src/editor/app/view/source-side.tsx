import type { JSX } from "preact";
import { directionOf } from "../../../core/locale/tag.js";
import { wordsOf } from "../../../translations/codes/tokens.js";
import { isNewFromScript, type StringRow } from "../state/rows.js";
import { diffWords } from "../text/diff.js";
import { mainForm, previousSourceOf, readForms } from "../text/forms.js";
import { type HelpProps, Similar, Terms } from "./help.js";
import { STATUS_NAMES, StatusDot } from "./status.js";
import { Difference, Tokens } from "./tokens.js";

export function SourceSide(props: HelpProps): JSX.Element {
  const { review, row } = props;
  const { coded, status, meta, where, line, entry } = row;
  const edit = review.workspace.edits.changeOf(review.workspace.locale, row.key);
  const typedFor = edit?.typedFor ?? edit?.source.coded;
  const place = line
    ? `${review.workspace.page.fileName}:${line}`
    : (row.page?.file ?? "written by a script");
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
          {coded.attributes.map(({ id, name, tokens }) => (
            <Note key={id} name={name} text={wordsOf(tokens)} />
          ))}
          {typedFor && typedFor.string !== row.string && (
            <div>
              <dt>Reworded</dt>
              <dd dir="auto">
                Since you began to type: <Difference before={typedFor} after={coded} />
              </dd>
            </div>
          )}
          <SourceChange row={row} />
          <EarlierText row={row} locale={review.workspace.locale} />
          <Note name="Context" text={meta.context} />
          <Note name="Comment" text={meta.developer_comment} />
          {!where && !row.page && review.workspace.view?.isRendered(row.key) === false && (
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
                <button class="link" onClick={() => void review.writer.add([row])}>
                  Add it now
                </button>
              </dd>
            </div>
          )}
          <Terms {...props} />
          {(status !== "translated" || edit) && <Similar {...props} />}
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

/** Shows the outdated text that a draft replaced. */
function EarlierText({ row, locale }: { row: StringRow; locale: string }): JSX.Element | null {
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

function SourceChange({ row }: { row: StringRow }): JSX.Element | null {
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
      <dd dir="auto">
        <Difference before={previous} after={row.coded} />
      </dd>
    </div>
  );
}
