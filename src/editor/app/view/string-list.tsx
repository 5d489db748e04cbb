import type { JSX } from "preact";
import { memo } from "preact/compat";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Form } from "../../../codes/model.js";
import { directionOf } from "../../../locale/tag.js";
import type { Review } from "../state/review.js";
import type { Row } from "../state/rows.js";
import { isNewFromScript } from "../state/rows.js";
import { filledForms, mainForm, readForms } from "../text/forms.js";
import { Icon } from "./icon.js";
import { STATUS_NAMES, StatusDot } from "./status.js";
import { Tokens } from "./tokens.js";

/** In a longer list only the rows in view are laid out, which makes scrolling to one less exact. */
const LONG_LIST = 500;

const STEPS: Partial<Record<string, number>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

export function StringList({ review }: { review: Review }): JSX.Element {
  const { workspace, chosen, list } = review;
  const { locale, edits } = workspace;
  const scroller = useRef<HTMLDivElement>(null);
  const rows = review.listed();
  const ofScripts = rows.filter(isNewFromScript);
  const gone = ofScripts.filter((row) => workspace.page.isGone(row.key) && !review.isChanged(row));
  const elsewhere = workspace.rows.filter(({ origin }) => origin === "elsewhere");

  useLayoutEffect(() => {
    const current = scroller.current?.querySelector<HTMLElement>("[aria-current=true]");
    current?.scrollIntoView({ block: "nearest" });
    if (document.activeElement?.matches(".row")) current?.focus();
  }, [chosen?.key]);

  function press(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step || event.altKey || !(event.target as Element).matches(".row")) return;
    event.preventDefault();
    review.step(step, { focus: false });
  }

  const listOf = (origin: Row["origin"]): JSX.Element => (
    <ul>
      {rows
        .filter((row) => row.origin === origin)
        .map((row) => (
          <Item
            key={row.key}
            review={review}
            row={row}
            locale={locale}
            typed={edits.changeOf(locale, row.key)?.forms}
            isChosen={row === chosen}
            isTabStop={row === (chosen ?? rows[0])}
          />
        ))}
    </ul>
  );

  return (
    <div
      class={`strings ${rows.length > LONG_LIST ? "long" : ""}`}
      ref={scroller}
      onKeyDown={press}
      aria-busy={workspace.isLoading}
    >
      {listOf("file")}
      {rows.some(({ origin }) => origin === "script") && (
        <div class="group">
          <h3 id="of-scripts">Written by scripts</h3>
          {gone.length > 0 && (
            <button
              class="link"
              title="Forgets those that the page no longer shows"
              onClick={() => review.dismiss(gone)}
            >
              Clear {gone.length}
            </button>
          )}
          {ofScripts.length > 0 && (
            <button class="link" onClick={() => void review.add(ofScripts)}>
              <Icon name="plus" />
              Add {ofScripts.length} to catalogs
            </button>
          )}
        </div>
      )}
      {listOf("script")}
      {elsewhere.length > 0 && (
        <div class="group">
          <h3>Added from scripts, not seen here</h3>
          <button
            class="link"
            aria-expanded={list.hasElsewhere}
            onClick={() => review.setList({ hasElsewhere: !list.hasElsewhere })}
          >
            {list.hasElsewhere ? "Hide" : "Show"} {elsewhere.length}
          </button>
        </div>
      )}
      {listOf("elsewhere")}
      {!rows.length && !workspace.isLoading && (
        <p class="nothing">
          {workspace.rows.length ? "No string matches." : "There are no strings here."}
        </p>
      )}
    </div>
  );
}

interface ItemProps {
  review: Review;
  row: Row;
  locale: string;
  /** What is typed and not saved. */
  typed: Form[] | undefined;
  isChosen: boolean;
  isTabStop: boolean;
}

const Item = memo(({ review, row, locale, typed, isChosen, isTabStop }: ItemProps) => {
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
          {isNewFromScript(row) && <span class="tag-label new">new</span>}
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
});
