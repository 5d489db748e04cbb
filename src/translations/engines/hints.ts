import type { Entry } from "../catalogs/entry.js";
import { codeString } from "../codes/code-string.js";
import type { CodedString } from "../codes/model.js";
import { shownWords } from "../codes/tokens.js";
import type { SiteString } from "../strings/site-string.js";
import type { Hints } from "./engine.js";

/** This much of a neighbour tells the subject, without tripling the cost of a long paragraph. */
const NEIGHBOUR_LENGTH = 160;

/** Other strings come as words alone: a model would copy their codes into this one. */
export function hintsOf(string: SiteString, coded: CodedString, entry: Entry): Hints {
  const { meta, previous, next, uses } = string;
  return {
    attribute: uses[0].source.attributeName,
    context: meta.context,
    comment: meta.developer_comment,
    limit: meta.character_limit,
    before: previous && [...wordsIn(previous.code())].slice(-NEIGHBOUR_LENGTH).join(""),
    after: next && [...wordsIn(next.code())].slice(0, NEIGHBOUR_LENGTH).join(""),
    previous: entry.state === "outdated" ? previousOf(entry, coded) : undefined,
  };
}

function previousOf({ text, previousSource }: Entry, like: CodedString): Hints["previous"] {
  const read = (string: string): string => wordsIn(codeString(string, like));
  return { source: previousSource && read(previousSource), translation: read(text) };
}

function wordsIn({ tokens, codes }: CodedString): string {
  const shown = codes.map((code) =>
    code.kind === "variable" && !code.shows ? { ...code, shows: "…" } : code,
  );
  return shownWords(tokens, new Map(shown.map((code) => [code.id, code])));
}
