import type { JSX } from "preact";
import type { Counts, Status } from "../../protocol.js";
import { countStatuses } from "../../protocol.js";
import type { Review } from "../state/review.js";
import { isNewFromScript } from "../state/rows.js";
import { Icon } from "./icon.js";
import { ProgressBar, STATUS_NAMES, StatusDot, totalOf } from "./status.js";
import { StringList } from "./string-list.js";

export function Panel({ review }: { review: Review }): JSX.Element {
  const counts = countStatuses(review.rowsInScope().map(({ status }) => status));
  const enterList = (event: KeyboardEvent): void => {
    const [first] = review.listed();
    if (!first || event.altKey || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    review.choose(first.key, { focus: event.key === "Enter" });
    if (event.key !== "Enter") document.querySelector<HTMLElement>(".row")?.focus();
  };
  return (
    <aside class="panel" aria-label="Strings">
      <div class="panel-head">
        <div class="summary">
          <h2>This page</h2>
          <p>
            <b>{counts.translated}</b> of {totalOf(counts)} translated
          </p>
        </div>
        <ProgressBar counts={counts} />
        <label class="search">
          <Icon name="search" />
          <input
            id="search"
            type="search"
            aria-label="Search strings"
            placeholder="Search source and translation"
            autocomplete="off"
            value={review.list.query}
            onInput={(event) => review.setList({ query: event.currentTarget.value })}
            onKeyDown={enterList}
          />
        </label>
        <Filters review={review} counts={counts} />
      </div>
      <ExtractOffer review={review} />
      <ScriptsNotice review={review} />
      <StringList review={review} />
    </aside>
  );
}

/** Only `extract` finds the translation of a sentence whose page was edited. */
function ExtractOffer({ review }: { review: Review }): JSX.Element | null {
  const { length } = review.workspace.rows.filter(
    ({ origin, entry }) => origin === "file" && !entry.isExtracted,
  );
  if (!length) return null;
  return (
    <div class="group offer">
      <p>{length === 1 ? "1 string is" : `${length} strings are`} new or edited.</p>
      <button
        class="link"
        title="Runs txdom extract, which carries translations over to edited sentences"
        onClick={() => void review.extract()}
      >
        Update the catalogs
      </button>
    </div>
  );
}

/** These strings are at the end of the list, where nobody would look. */
function ScriptsNotice({ review }: { review: Review }): JSX.Element | null {
  const rows = review.listed().filter(isNewFromScript);
  if (!rows.length) return null;
  const show = (): void => {
    review.choose(rows[0].key);
    document.getElementById("of-scripts")?.scrollIntoView();
  };
  return (
    <div class="group">
      <p>
        Scripts wrote {rows.length === 1 ? "1 string" : `${rows.length} strings`} that no catalog
        has.
      </p>
      <button class="link" onClick={show}>
        Go there
      </button>
    </div>
  );
}

function Filters({ review, counts }: { review: Review; counts: Counts }): JSX.Element {
  const current = review.list.status;
  const offered = (Object.keys(STATUS_NAMES) as Status[]).filter(
    (status) => status !== "refused" || counts.refused || status === current,
  );
  return (
    <div class="filters" role="group" aria-label="Show only">
      <button aria-pressed={!current} onClick={() => review.setList({ status: undefined })}>
        All <b>{totalOf(counts)}</b>
      </button>
      {offered.map((status) => (
        <button
          key={status}
          aria-pressed={status === current}
          onClick={() => review.setList({ status: status === current ? undefined : status })}
        >
          {STATUS_NAMES[status]}{" "}
          <b>
            <StatusDot status={status} />
            {counts[status]}
          </b>
        </button>
      ))}
    </div>
  );
}
