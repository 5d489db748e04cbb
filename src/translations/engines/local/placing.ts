// Puts tags back around the words of a translation that was made without them.
//
// Each word of the translation gets a gain for each pair: positive if the word comes from the pair's
// words, and negative if it comes from the rest of the sentence. The pair then goes around the run of
// words with the highest sum. For "Read <1>the news</1> today":
//
//     Lesen  Sie  heute  die  Nachrichten
//       -3    -1    -3    +1      +3          gives "Lesen Sie heute <1>die Nachrichten</1>".
//
// Outer pairs are placed first, and inner ones within them, so the result is always well nested.
//
// The gains come from the model, which rates its own translation once against the pair's words and
// once against the rest. With T5-small on 60 paragraphs of the Debian Handbook, on which it was also
// tuned, this put 45 of 54 tags on the right words. Brackets in the source got 34 of 48 and lost 14
// tags, and letting the model place brackets in its own translation got 42 of 54.

import type { Token } from "../../codes/model.js";
import { addToken } from "../../codes/tokens.js";
import type { BareText, Range, Span } from "./bare-text.js";
import type { Inquiry, SentenceModel } from "./direction.js";
import { isSolid, type Stretch, type Unit } from "./stretch.js";

/** One word that the model is very sure of must not pull its neighbours into a pair. */
const MOST_GAIN = 3;
/** A word for which the model cannot tell stays outside. */
const DOUBT = 0.3;
/** The gain of a hidden thing, and of a word in a sentence that lies wholly inside or outside a pair. */
const CERTAIN = 100;

/** Of two words that fit equally, this prefers the one that stands where the pair stood. */
const PULL = 1;
const QUOTE = /["„“”«»]/;

type Gains = Map<Span, Map<Unit, number>>;

/** A passage, and the translated stretches that cover it. */
export interface Translated {
  bare: BareText;
  stretches: Stretch[];
}

/** Gives each passage's tokens. A pair for which no word is left is missing from them. */
export async function placeTags(passages: Translated[], model: SentenceModel): Promise<Token[][]> {
  const gains: Gains = new Map();
  const open: { inquiry: Inquiry; settle: (scores: number[]) => void }[] = [];
  for (const { bare, stretches } of passages) {
    for (const span of withDescendants(bare.spans)) {
      const own = new Map<Unit, number>();
      gains.set(span, own);
      for (const stretch of stretches) {
        const sides = stretch.divide(span);
        const units = stretch.units.filter(isSolid);
        const plain = plainChoice(sides, units);
        const settle = (scores: number[]): void => {
          units.forEach((unit, at) => {
            const distance = stretch.distanceOf((at + 0.5) / units.length, span);
            const gain = plain ? certain(plain.includes(unit)) : gainOf(unit, sides, scores);
            own.set(unit, gain - distance * PULL);
          });
        };
        const inquiry = plain ? undefined : stretch.inquire(span);
        if (inquiry) open.push({ inquiry, settle });
        else settle([]);
      }
    }
  }
  const scores = await model.attribute(open.map(({ inquiry }) => inquiry));
  open.forEach(({ settle }, at) => settle(scores[at]));
  return passages.map(({ bare, stretches }) => {
    const units = stretches.flatMap((stretch) => stretch.units);
    return write(units, bare.spans, gains, bare);
  });
}

function certain(isInside: boolean): number {
  return isInside ? CERTAIN : -CERTAIN;
}

type Sides = ReturnType<Stretch["divide"]>;

/** The model need not be asked about a pair that has all of a stretch, none of it, or words that it copied. */
function plainChoice({ inside, outside }: Sides, units: Unit[]): Unit[] | undefined {
  if (!inside.length) return [];
  if (!outside.length) return units;
  const isCopy = (start: number): boolean =>
    inside.every((word, at) => units.at(start + at)?.text.toLowerCase() === word.toLowerCase());
  const starts = [...units.keys()].filter(isCopy);
  const isSure = starts.length === 1 && (inside.length > 1 || !outside.includes(inside[0]));
  return isSure && isDistinctive(inside.join(""))
    ? units.slice(starts[0], starts[0] + inside.length)
    : undefined;
}

/** A short word may be another one in the other language, as "die" or "an" is. */
function isDistinctive(word: string): boolean {
  return word.length > 3 || !/^\p{L}\p{Ll}*$/u.test(word);
}

function gainOf({ text, pieces }: Unit, { inside, outside }: Sides, scores: number[]): number {
  const side = Number(inside.includes(text)) - Number(outside.includes(text));
  if (side && /\p{Co}/u.test(text)) return side * CERTAIN;
  if (side && isDistinctive(text)) return side * MOST_GAIN;
  const score = pieces.reduce((sum, at) => sum + (scores.at(at) ?? 0), 0);
  // Any other sign belongs only between the pair's words, unless it closes a quotation among them.
  const isWanted = isWord(text) || (QUOTE.test(text) && inside.some((each) => QUOTE.test(each)));
  return Math.max(-MOST_GAIN, Math.min(isWanted ? MOST_GAIN : 0, score)) - DOUBT;
}

function isWord(text: string): boolean {
  return /[\p{L}\p{N}\p{Co}]/u.test(text);
}

function withDescendants(spans: Span[]): Span[] {
  return spans.flatMap((span) => [span, ...withDescendants(span.children)]);
}

function write(units: Unit[], spans: Span[], gains: Gains, bare: BareText): Token[] {
  const placed = new Map<number, [Span, Range]>();
  const gainAt = (unit: Unit, span: Span): number => gains.get(span)?.get(unit) ?? 0;
  // Each pair first gets its best word, so that none can take all the words of another. A link
  // chooses before formatting does, since a translation is refused without it.
  const ordered = spans.toSorted((one, other) => +one.isOptional - +other.isOptional);
  const owners = new Map<Unit, Span>();
  for (const span of ordered) {
    const free = units.filter((unit) => isWord(unit.text) && !owners.has(unit));
    const best = free.sort((one, other) => gainAt(other, span) - gainAt(one, span)).at(0);
    if (best) owners.set(best, span);
  }
  for (const span of ordered) {
    const run = bestRun(units, (unit) => {
      if ((owners.get(unit) ?? span) !== span) return -Infinity;
      const own = gainAt(unit, span);
      const isClaimed = spans.some((other) => gainAt(unit, other) > Math.max(own, 0));
      return isClaimed ? Math.min(own, -DOUBT) : own;
    });
    if (!run) continue;
    placed.set(run.start, [span, run]);
    for (const unit of units.slice(run.start, run.end)) owners.set(unit, span);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < units.length;) {
    const [span, run] = placed.get(at) ?? [];
    if (span && run) {
      const inner = write(units.slice(at, run.end), span.children, gains, bare);
      tokens.push({ type: "open", id: span.id }, ...inner, { type: "close", id: span.id });
    } else addToken(tokens, bare.hiddenAs(units[at].text)?.token ?? units[at].text);
    at = run?.end ?? at + 1;
  }
  return tokens;
}

/** Finds the run with the highest sum (Kadane's algorithm). It has a word, and no space at its ends. */
function bestRun(units: Unit[], gainOf: (unit: Unit) => number): Range | undefined {
  let best: Range | undefined;
  let [highest, sum, start] = [-Infinity, 0, 0];
  units.forEach((unit, at) => {
    if (!isSolid(unit)) return;
    if (sum <= 0) [sum, start] = [0, at];
    sum += gainOf(unit);
    const hasWord = (): boolean => units.slice(start, at + 1).some(({ text }) => isWord(text));
    if (sum > highest && hasWord()) [highest, best] = [sum, { start, end: at + 1 }];
  });
  return best;
}
