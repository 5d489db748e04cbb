import type { JSX } from "preact";
import { percentagesOf } from "../../../translations/progress.js";
import type { Counts, Status } from "../../protocol.js";

export const STATUS_NAMES: Record<Status, string> = {
  missing: "Missing",
  draft: "Draft",
  outdated: "Outdated",
  refused: "Refused",
  translated: "Translated",
};

const BAR_ORDER = ["translated", "draft", "outdated", "refused", "missing"] as const;

/** The share that shows in the locale, drafts included. */
export function percentOf(counts: Counts): string {
  return `${percentagesOf({ strings: counts }).coverage}%`;
}

/** The share without the drafts, if there are any. */
export function reviewedOf(counts: Counts): string {
  return counts.draft ? `, ${percentagesOf({ strings: counts }).reviewed}% reviewed` : "";
}

/** Each status has a shape of its own, as well as a colour. */
export function StatusDot({ status }: { status: Status }): JSX.Element {
  return <span class={`dot ${status}`} aria-hidden="true" />;
}

export function ProgressBar({ counts }: { counts: Counts }): JSX.Element {
  const present = BAR_ORDER.filter((status) => counts[status]);
  const summary = present.map((status) => `${counts[status]} ${status}`).join(", ") || "no strings";
  return (
    <span class="progress" role="img" aria-label={summary} title={summary}>
      {present.map((status) => (
        <span key={status} class={status} style={{ flexGrow: counts[status] }} />
      ))}
    </span>
  );
}
