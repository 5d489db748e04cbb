import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Review } from "../state/review.js";
import { isNewFromScript, type StringRow } from "../state/rows.js";
import { stringsOf } from "../text/counts.js";
import { Icon } from "./icon.js";
import { Item } from "./list-item.js";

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
  const { workspace, chosen } = review;
  const list = review.listing.options;
  const { locale, edits } = workspace;
  const scroller = useRef<HTMLDivElement>(null);
  const rows = review.listed();
  const ofScripts = rows.filter(isNewFromScript);
  const gone = ofScripts.filter((row) => !workspace.page.shows(row.key) && !review.isChanged(row));
  const elsewhere = workspace.rows.filter(
    ({ origin }) => origin === "elsewhere" && !list.isWholeSite,
  );
  const tabStop = rows.find(({ key }) => key === chosen?.key) ?? rows.at(0);
  const isBusy = list.isWholeSite ? review.listing.isSearching : workspace.isLoading;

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

  const listOf = (origin: StringRow["origin"]): JSX.Element => (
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
            findings={review.listing.findingsOf(row).join(", ")}
            isChosen={row.key === chosen?.key}
            isTabStop={row === tabStop}
          />
        ))}
    </ul>
  );

  return (
    <div
      class={`strings ${rows.length > LONG_LIST ? "long" : ""}`}
      ref={scroller}
      onKeyDown={press}
      aria-busy={isBusy}
    >
      {rows.some(({ origin }) => origin === "gone") && (
        <div class="group offer">
          <h3>Typed for sentences that this page has lost</h3>
        </div>
      )}
      {listOf("gone")}
      {listOf("file")}
      {listOf("site")}
      {(ofScripts.length > 0 || rows.some(({ origin }) => origin === "script")) && (
        <div class="group">
          <h3 id="of-scripts">Written by scripts</h3>
          {gone.length > 0 && (
            <button
              class="link"
              title="Forgets those that the page no longer shows"
              onClick={() => review.clear(gone)}
            >
              Clear {gone.length}
            </button>
          )}
          {ofScripts.length > 0 && (
            <button class="link" onClick={() => void review.writer.add(ofScripts)}>
              <Icon name="plus" />
              Add {ofScripts.length} to catalogs
            </button>
          )}
        </div>
      )}
      {listOf("script")}
      {elsewhere.length > 0 && (
        <div class="group">
          <h3>From scripts, not seen here</h3>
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
      {!rows.length && <p class="nothing">{whyEmpty(review, isBusy)}</p>}
      <More review={review} />
    </div>
  );
}

function whyEmpty({ listing, workspace }: Review, isBusy: boolean): string {
  if (listing.options.isWholeSite) return isBusy ? "Searching…" : "No string matches.";
  if (isBusy) return "";
  return workspace.rows.length ? "No string on this page matches." : "There are no strings here.";
}

/** Leads to the matches that are not listed: those of other pages, or the next of a long list. */
function More({ review }: { review: Review }): JSX.Element | null {
  const { listing } = review;
  const { isWholeSite } = listing.options;
  const inSite = listing.found?.total ?? 0;
  const hasMore = isWholeSite
    ? listing.unlisted > 0
    : !listing.isSearching && inSite > listing.ofPage().filter(listing.matcher()).length;
  if (!hasMore) return null;
  return (
    <p class="more">
      <button
        class="link"
        onClick={() => (isWholeSite ? listing.listMore() : review.setList({ isWholeSite: true }))}
      >
        {isWholeSite
          ? `Show more of the ${stringsOf(inSite)}`
          : `Show ${stringsOf(inSite)} on all pages`}
      </button>
    </p>
  );
}
