import type { CodedString, Token } from "../../codes/model.js";
import { hasLetter, marksIn, wordsOf } from "../../codes/tokens.js";
import { NO_SUCH_ID } from "./convert-forms.js";

interface Pair {
  id: string;
  start: number;
  end: number;
  isWordless: boolean;
  /** This is its digits and variables, which a translation keeps, or else its punctuation. */
  content: string;
}

/**
 * A translation's tags that are spelled alike get their ids by order, which is usually harmless. It is
 * not when `<b>3</b>` and `<b>5</b>` become variables, so this gives the ids by what the tags hold.
 */
export function identifyByContent(tokens: Token[], source: CodedString): Token[] {
  const markupOf = new Map(source.codes.map(({ id, markup }) => [id, markup]));
  const originals = pairsIn(source.tokens, source);
  const uses = pairsIn(tokens, source);
  const identified = [...tokens];
  const markups = originals.flatMap(({ id, isWordless }) => (isWordless ? [markupOf.get(id)] : []));
  for (const markup of new Set(markups)) {
    const isAlike = ({ id }: Pair): boolean => markupOf.get(id) === markup;
    const alike = originals.filter(isAlike);
    if (alike.length < 2) continue;
    for (const [{ start, end }, id] of assign(uses.filter(isAlike), alike)) {
      identified[start] = { type: "open", id };
      identified[end] = { type: "close", id };
    }
  }
  return identified;
}

function assign(uses: Pair[], originals: Pair[]): Map<Pair, string> {
  const ids = new Map<Pair, string>();
  const free = new Set(originals);
  const holdsSame = (use: Pair, original: Pair): boolean =>
    original.isWordless && use.content === original.content;
  const clues: (typeof holdsSame)[] = [
    (use, original) => use.isWordless && holdsSame(use, original),
    (use, original) => !!use.content && holdsSame(use, original),
    (_, original) => !original.isWordless,
    () => free.size === 1,
  ];
  for (const isClue of clues) {
    for (const use of uses) {
      const original = ids.has(use) ? undefined : [...free].find((each) => isClue(use, each));
      if (!original) continue;
      ids.set(use, original.id);
      free.delete(original);
    }
  }
  // A tag without a clue makes the conversion fail, as a guess could swap two numbers.
  return new Map(uses.map((use) => [use, ids.get(use) ?? NO_SUCH_ID]));
}

function pairsIn(tokens: Token[], { variables }: CodedString): Pair[] {
  const pairs: Pair[] = [];
  const starts: number[] = [];
  tokens.forEach((token, end) => {
    if (typeof token === "string" || token.type === "single") return;
    if (token.type === "open") return void starts.push(end);
    const start = starts.pop() ?? end;
    const inner = tokens.slice(start + 1, end);
    const text = wordsOf(inner);
    const ids = marksIn(inner).flatMap(({ id }) => (Object.hasOwn(variables, id) ? `<${id}>` : []));
    const isWordless = !hasLetter(inner);
    const values = text.replace(/\P{N}/gu, "") + ids.sort().join("");
    const content = values || (isWordless ? text.replace(/\s/g, "") : "");
    pairs.push({ id: token.id, start, end, isWordless, content });
  });
  return pairs.sort((one, other) => one.start - other.start);
}
