import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { totalOf } from "../../../translations/progress.js";
import { ANY_FINDING, type Counts, type Status } from "../../protocol.js";
import type { Review } from "../state/review.js";
import { isNewFromScript } from "../state/rows.js";
import { stringsOf } from "../text/counts.js";
import { Icon } from "./icon.js";
import { ReplaceDialog } from "./replace-dialog.js";
import { ProgressBar, STATUS_NAMES, StatusDot } from "./status.js";
import { StringList } from "./string-list.js";

export function Panel({ review }: { review: Review }): JSX.Element {
  const { listing } = review;
  const { isWholeSite } = listing.options;
  const { counts, findings } = listing.tally();
  const [isReplacing, setReplacing] = useState(false);
  const enterList = async (event: KeyboardEvent): Promise<void> => {
    if (event.altKey || event.isComposing || !["Enter", "ArrowDown"].includes(event.key)) return;
    event.preventDefault();
    if (isWholeSite) await listing.settled();
    const first = review.listed().at(0);
    if (!first) return;
    review.choose(first.key, { focus: event.key === "Enter" });
    if (event.key !== "Enter") document.querySelector<HTMLElement>(".row")?.focus();
  };
  return (
    <aside class="panel" aria-label="Strings">
      <div class="panel-head">
        <div class="summary">
          <div class="scope" role="group" aria-label="Which strings are listed">
            <button
              aria-pressed={!isWholeSite}
              onClick={() => review.setList({ isWholeSite: false })}
            >
              This page
            </button>
            <button
              aria-pressed={isWholeSite}
              onClick={() => review.setList({ isWholeSite: true })}
            >
              All pages
            </button>
          </div>
          <p>
            <b>{counts.translated}</b> of {totalOf(counts)}
            <span class="wide"> translated</span>
          </p>
        </div>
        <ProgressBar counts={counts} />
        <div class="find">
          <label class="search">
            <Icon name="search" />
            <input
              id="search"
              type="search"
              aria-label="Search strings"
              placeholder="Search"
              autocomplete="off"
              value={review.listing.options.query}
              onInput={(event) => review.setList({ query: event.currentTarget.value })}
              onKeyDown={(event) => void enterList(event)}
            />
          </label>
          <button class="quiet" aria-haspopup="dialog" onClick={() => setReplacing(true)}>
            Replace…
          </button>
        </div>
        <Filters review={review} counts={counts} />
      </div>
      <ExtractOffer review={review} />
      <ScriptsNotice review={review} />
      <FindingsFilter review={review} findings={findings} />
      <StringList review={review} />
      {isReplacing && <ReplaceDialog review={review} onClose={() => setReplacing(false)} />}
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
        onClick={() => void review.writer.extract()}
      >
        Update the catalogs
      </button>
    </div>
  );
}

/** Points to the strings that scripts wrote, which are easy to miss at the end of the list. */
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

function FindingsFilter({
  review,
  findings,
}: {
  review: Review;
  findings: Record<string, number>;
}): JSX.Element | null {
  const { finding } = review.listing.options;
  const count = findings[ANY_FINDING] ?? 0;
  if (!count && !finding) return null;
  const names = new Set([ANY_FINDING, ...Object.keys(findings), finding ?? ANY_FINDING]);
  return (
    <div class="group">
      {finding ? (
        <select
          aria-label="Kind of finding"
          value={finding}
          onChange={({ currentTarget }) => review.setList({ finding: currentTarget.value })}
        >
          {[...names].map((name) => (
            <option key={name} value={name}>
              {name === ANY_FINDING ? "Any finding" : name} ({findings[name] ?? 0})
            </option>
          ))}
        </select>
      ) : (
        <p>
          {stringsOf(count)} {count === 1 ? "has a finding" : "have findings"}.
        </p>
      )}
      <button
        class="link"
        onClick={() => review.setList({ finding: finding ? undefined : ANY_FINDING })}
      >
        {finding ? "Show all strings" : "Show only those"}
      </button>
    </div>
  );
}

function Filters({ review, counts }: { review: Review; counts: Counts }): JSX.Element {
  const current = review.listing.options.status;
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
