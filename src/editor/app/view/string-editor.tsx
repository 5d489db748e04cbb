import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { shownLength } from "../../../translations/checks/length.js";
import type { Code, Form } from "../../../translations/codes/model.js";
import { hasMark, isBlank } from "../../../translations/codes/tokens.js";
import type { ChipField } from "../field/chip-field.js";
import { fieldAt } from "../field/field.js";
import type { Review } from "../state/review.js";
import type { StringRow } from "../state/rows.js";
import { filledForms } from "../text/forms.js";
import { marksOf } from "../text/marks.js";
import { FormFields, PluralSwitches } from "./form-fields.js";
import { Icon } from "./icon.js";
import { KEYS, languageName } from "./names.js";
import { Problems } from "./problems.js";
import { RemarkField } from "./remark.js";
import { SourceSide } from "./source-side.js";
import { Chip } from "./tokens.js";

/** A double tap has no count of its own, so it is known by its pace. */
const DOUBLE_TAP_MS = 350;
let lastClickAt = -Infinity;

/** The second click of a pair lands on the next string's button, and would accept it unread. */
function isSecondClick({ detail, timeStamp }: MouseEvent): boolean {
  const isSecond = detail > 1 || (detail === 1 && timeStamp - lastClickAt < DOUBLE_TAP_MS);
  lastClickAt = timeStamp;
  return isSecond;
}

export function StringEditor({ review, row }: { review: Review; row: StringRow }): JSX.Element {
  const { coded } = row;
  const { locale } = review.workspace;
  const forms = review.formsOf(row);
  const verdict = review.verdictOf(row);
  const { problems } = verdict;
  const isChanged = review.isChanged(row);
  const isRefused = review.wasRefused || !!review.writer.failureOf(row.key) || !isChanged;
  const canDraft =
    review.workspace.session.canDraft &&
    !isChanged &&
    (row.status === "missing" || row.status === "outdated");
  const side = useRef<HTMLDivElement>(null);
  const lastField = useRef<Element | null>(null);
  const activeField = (): ChipField | undefined =>
    fieldAt(
      lastField.current?.isConnected
        ? lastField.current
        : side.current?.querySelector(".is-first .field"),
    );
  const insert = (code: Code): void => activeField()?.insertCode(code);
  const formsProps = { forms, coded, locale, onChange: (typed: Form[]) => review.type(row, typed) };

  function press(event: KeyboardEvent): void {
    const { key, ctrlKey, altKey, shiftKey } = event;
    const field = fieldAt(event.target as Element);
    // Safari ends a composition before it sends the Enter that ended it, with key code 229.
    if (event.isComposing || event.keyCode === 229) return;
    const digit = ctrlKey && !altKey && /^Digit([1-9])$/.exec(event.code)?.[1];
    const code = coded.codes.find(({ id }) => id === digit);
    if (key === "Escape") document.querySelector<HTMLElement>(".row[aria-current=true]")?.focus();
    else if (field && code) field.insertCode(code);
    else if (field && key === "Enter" && shiftKey) field.breakLine();
    else if (field && key === "Enter") {
      // A key that is held down would accept drafts that nobody has read.
      if (!event.repeat) review.save(row, { moveOn: true });
    } else return;
    event.preventDefault();
  }

  return (
    <div class="string-editor" onKeyDown={press}>
      <SourceSide review={review} row={row} field={activeField} />
      <div
        class="side"
        ref={side}
        onFocusIn={({ target }) => {
          if (fieldAt(target as Element)) lastField.current = target as Element;
        }}
      >
        <div class="side-head">
          <h2>{languageName(locale)}</h2>
          <Length forms={forms} row={row} />
          <span class="tools">
            <PluralSwitches {...formsProps} onToggle={(id) => review.togglePlural(row, id)} />
            {canDraft && (
              <button
                class="quiet"
                title="Asks the project’s engine. Its text stays a draft until you edit or accept it"
                onClick={() => {
                  if (!review.writer.drafting.has(row.key)) void review.writer.draft(row);
                  activeField()?.focus();
                }}
              >
                Get a draft
              </button>
            )}
            <button class="quiet" onClick={() => activeField()?.replace(coded.tokens)}>
              Copy source
            </button>
          </span>
        </div>
        <div class="side-body">
          <FormFields {...formsProps} isInvalid={isRefused && problems.length > 0} />
        </div>
        <Problems review={review} row={row} verdict={verdict} isRefused={isRefused} />
        {review.workspace.session.copyRoot && <RemarkField review={review} row={row} />}
        <div class="side-foot">
          <Palette row={row} forms={forms} onInsert={insert} />
          {isChanged && (
            <button class="quiet" onClick={() => review.discard(row)}>
              Discard
            </button>
          )}
          <button
            class="primary"
            aria-disabled={problems.length > 0 || review.hasConflict(row)}
            aria-keyshortcuts="Enter"
            onClick={(event) => isSecondClick(event) || review.save(row, { moveOn: true })}
          >
            {actionName(row, forms, isChanged)}
            <kbd aria-hidden="true">Enter</kbd>
          </button>
        </div>
      </div>
    </div>
  );
}

function actionName({ status }: StringRow, forms: Form[], isChanged: boolean): string {
  if (isChanged) return forms.every(({ tokens }) => isBlank(tokens)) ? "Remove" : "Save";
  if (status === "draft" || status === "outdated") return "Accept";
  return status === "missing" ? "Skip" : "Next";
}

function Length({ forms, row }: { forms: Form[]; row: StringRow }): JSX.Element | null {
  const limit = row.meta.character_limit;
  if (!limit) return null;
  const length = shownLength(filledForms(forms), row.coded);
  return (
    <span class={`length ${length > limit ? "over" : ""}`}>
      {length > limit && <Icon name="alert" />}
      {length} of {limit} characters
    </span>
  );
}

interface PaletteProps {
  row: StringRow;
  forms: Form[];
  onInsert: (code: Code) => void;
}

function Palette({ row: { coded }, forms, onInsert }: PaletteProps): JSX.Element {
  return (
    <div class="palette" role="group" aria-label="Tags and variables">
      {coded.codes.length > 0 && <span aria-hidden="true">Insert</span>}
      {coded.codes.map((code) => {
        const marks = marksOf(code);
        const isUsed = forms.some(({ tokens }) =>
          marks.every(({ id, type }) => hasMark(tokens, id, type)),
        );
        const hasKey = code.id.length === 1;
        return (
          <button
            key={code.id}
            class={isUsed ? "used" : ""}

            aria-keyshortcuts={hasKey ? `Control+${code.id}` : undefined}
            title={hasKey ? `${KEYS.control}+${code.id}` : undefined}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => onInsert(code)}
          >
            <span class="unseen">Insert </span>
            <Chip mark={{ type: "single", id: code.id }} coded={coded} />
          </button>
        );
      })}
    </div>
  );
}
