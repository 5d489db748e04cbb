import { ANY_FINDING, type Filter, type Status } from "../protocol.js";
import { queryWords } from "./search-text.js";

type Test = (status: Status, findings: string[], searchText: string) => boolean;

/** The one test of what is listed, for a page and for the whole site. */
export function createFilter({ query, status: wanted, finding }: Filter): Test {
  const words = queryWords(query);
  return (status, findings, searchText) =>
    (wanted ?? status) === status &&
    (!finding || (finding === ANY_FINDING ? findings.length > 0 : findings.includes(finding))) &&
    words.every((word) => searchText.includes(word));
}

/** Counts one string under each of its checks, and under `ANY_FINDING`. */
export function tallyFindings(tally: Record<string, number>, findings: string[]): void {
  if (!findings.length) return;
  for (const name of [ANY_FINDING, ...findings]) tally[name] = (tally[name] ?? 0) + 1;
}
