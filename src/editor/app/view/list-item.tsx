import { memo } from "preact/compat";
import { directionOf } from "../../../core/locale/tag.js";
import type { Form } from "../../../translations/codes/model.js";
import type { Review } from "../state/review.js";
import { isNewFromScript, type StringRow } from "../state/rows.js";
import { filledForms, mainForm, readForms } from "../text/forms.js";
import { Icon } from "./icon.js";
import { STATUS_NAMES, StatusDot } from "./status.js";
import { Tokens } from "./tokens.js";

interface ItemProps {
  review: Review;
  row: StringRow;
  locale: string;
  typed: Form[] | undefined;
  /** The names of its findings. */
  findings: string;
  isChosen: boolean;
  isTabStop: boolean;
}

export const Item = memo(
  ({ review, row, locale, typed, findings, isChosen, isTabStop }: ItemProps) => {
    const { key, coded, entry, status, where, meta } = row;
    const forms = typed ? filledForms(typed) : readForms(row);
    const rawText = typed ? "" : entry.text;
    return (
      <li>
        <button
          class={`row ${status}`}
          aria-current={isChosen}
          tabIndex={isTabStop ? 0 : -1}
          onClick={() => review.choose(key)}
          onPointerEnter={() => review.workspace.hover(key)}
          onPointerLeave={() => review.workspace.hover(undefined)}
        >
          <StatusDot status={status} />
          <span class="source" dir="auto">
            <Tokens tokens={coded.tokens} coded={coded} />
          </span>
          <span class="tags">
            {typed && <span class="tag-label unsaved">unsaved</span>}
            {entry.remark && <span class="tag-label new">remark</span>}
            {isNewFromScript(row) && <span class="tag-label new">new</span>}
            {findings && (
              <span class="tag-label finding" title={findings}>
                <Icon name="alert" />
                {findings}
              </span>
            )}
            {row.page && (
              <span class="tag-label" title={row.page.file}>
                {row.page.file}
              </span>
            )}
            {(where ?? meta.context) && <span class="tag-label">{where ?? meta.context}</span>}
          </span>
          <span class="unseen">{STATUS_NAMES[status]}</span>
          {(forms.length > 0 || rawText) && (
            <span class="target" lang={locale} dir={directionOf(locale)}>
              <Tokens tokens={forms.length ? mainForm(forms).tokens : [rawText]} coded={coded} />
            </span>
          )}
        </button>
      </li>
    );
  },
);
