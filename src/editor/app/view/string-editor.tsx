import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Code, Form } from "../../../codes/model.js";
import { isBlank } from "../../../codes/model.js";
import type { ChipField } from "../field/chip-field.js";
import { fieldAt } from "../field/field.js";
import type { Review } from "../state/review.js";
import type { Row } from "../state/rows.js";
import { hasMark, marksOf } from "../text/marks.js";
import { shownLength } from "../text/verdict.js";
import { FormFields, PluralSwitches } from "./form-fields.js";
import { Icon } from "./icon.js";
import { KEYS, languageName } from "./names.js";
import { Problems } from "./problems.js";
import { SourceSide } from "./source-side.js";
import { Chip } from "./tokens.js";

export function StringEditor({ review, row }: { review: Review; row: Row }): JSX.Element {
  const { coded } = row;
  const { locale } = review.workspace;
  const forms = review.formsOf(row);
  const verdict = review.verdictOf(row);
  const { problems } = verdict;
  const isChanged = review.isChanged(row);
  const isRefused = review.failure !== undefined || !isChanged;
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
    // Safari ends a composition before it tells of the Enter that ended it.
    if (event.isComposing || event.keyCode === 229) return;
    const digit = ctrlKey && !altKey && /^Digit([1-9])$/.exec(event.code)?.[1];
    const code = coded.codes.find(({ id }) => id === digit);
    if (key === "Escape") document.querySelector<HTMLElement>(".row[aria-current=true]")?.focus();
    else if (field && code) field.insertCode(code);
    else if (field && key === "Enter" && !shiftKey) {
      // A key that is held down would accept drafts that nobody has read.
      if (!event.repeat) review.save(row, { moveOn: true });
    } else return;
    event.preventDefault();
  }

  return (
    <div class="string-editor" onKeyDown={press}>
      <SourceSide review={review} row={row} />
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
            <PluralSwitches {...formsProps} />
            <button class="quiet" onClick={() => activeField()?.replace(coded.tokens)}>
              Copy source
            </button>
          </span>
        </div>
        <div class="side-body">
          <FormFields {...formsProps} isInvalid={isRefused && problems.length > 0} />
        </div>
        <Problems review={review} row={row} verdict={verdict} isRefused={isRefused} />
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
            onClick={() => review.save(row, { moveOn: true })}
          >
            {actionName(row, forms, isChanged)}
            <kbd aria-hidden="true">Enter</kbd>
          </button>
        </div>
      </div>
    </div>
  );
}

function actionName({ status }: Row, forms: Form[], isChanged: boolean): string {
  if (isChanged) return forms.every(({ tokens }) => isBlank(tokens)) ? "Remove" : "Save";
  if (status === "draft" || status === "outdated") return "Accept";
  return status === "missing" ? "Skip" : "Next";
}

function Length({ forms, row }: { forms: Form[]; row: Row }): JSX.Element | null {
  const limit = row.meta.character_limit;
  if (!limit) return null;
  const length = shownLength(forms, row.coded);
  return (
    <span class={`length ${length > limit ? "over" : ""}`}>
      {length > limit && <Icon name="alert" />}
      {length} of {limit} characters
    </span>
  );
}

interface PaletteProps {
  row: Row;
  forms: Form[];
  onInsert: (code: Code) => void;
}

function Palette({ row: { coded }, forms, onInsert }: PaletteProps): JSX.Element {
  return (
    <div class="palette" role="group" aria-label="Tags and variables">
      {coded.codes.length > 0 && <span aria-hidden="true">Insert</span>}
      {coded.codes.map((code) => {
        const marks = marksOf(code);
        const isUsed = forms.some(({ tokens }) => marks.every((mark) => hasMark(tokens, mark)));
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
