// The digits of "-20 °C" and "20 °C" are the same, and so are those of "$5" and "5 €".

import { doubtful, serious, type Verdict } from "./finding.js";
import type { Numeral } from "./numerals.js";

/** A dash is surely a minus where it starts a word. After a number, it may make a range. */
const MINUS = /(?:^|[^\d\s][\s(]+|[:=(])[-−]\p{Sc}?$/u;
/** A translation may use any dash, a triangle as Japanese accounts do, or a word. */
const MINUS_BEFORE =
  /(?:[\p{Pd}−▲△]|minus|mínus|moins|menos?|min|eksi|минус|мінус|マイナス|零下|负|負|영하|마이너스|ناقص|منفی)[\s\p{Cf}\p{Sc}]*$/iu;
/** Right-to-left text may be typed with the dash last, and a temperature may be "below zero". */
const MINUS_AFTER = /^\p{Pd}|^[^\d.]*?(?:[cz][eé]ro|null|нул)/iu;

const UNIT_SIGN = String.raw`[%％٪‰\p{Sc}]`;
const UNIT_WORD = String.raw`(?:euros?|d[oó]ll?ar(?:e?s)?|EUR|USD|GBP)(?!\p{L})`;
const UNIT_BEFORE = RegExp(String.raw`(${UNIT_SIGN})\s?$`, "u");
const UNIT_AFTER = RegExp(String.raw`^\s?(${UNIT_SIGN}|${UNIT_WORD})`, "iu");
/** These are the other ways to write a unit, each with its usual sign. */
const SPELLINGS: [spelling: RegExp, sign: string][] = [
  [/^٪/, "%"],
  [/^eur/i, "€"],
  [/^(d[oó]l|usd)/i, "$"],
  [/^gbp/i, "£"],
];

/** Most texts have none of these, which is quick to see. */
export const MAY_HAVE_SIGN = RegExp(
  String.raw`${UNIT_SIGN}|\d\s?${UNIT_WORD}|(?<![\p{L}\p{Nd}-])[-−]\p{Nd}`,
  "iu",
);

/** A number that both texts have must keep its minus, and its currency or percent sign. */
export function compareSigns(wanted: Numeral[], found: Numeral[]): Verdict | undefined {
  for (const one of wanted) {
    const others = found.filter(({ value }) => value === one.value);
    if (!others.length) continue;
    const units = unitsOf(one);
    const hasOtherUnit = (other: Numeral): boolean => {
      const own = unitsOf(other);
      return own.length > 0 && !own.some((unit) => units.includes(unit));
    };
    if (units.length && others.every(hasOtherUnit))
      return serious(`${withUnit(one)} became ${withUnit(others[0])}`);
    if (MINUS.test(one.before) && !others.some(mayBeNegative)) {
      // A discount of "-20%" is rightly "20% off".
      const verdict = units.includes("%") ? doubtful : serious;
      return verdict(`-${one.written} has lost its minus sign`);
    }
  }
  return undefined;
}

function mayBeNegative({ before, after }: Numeral): boolean {
  return MINUS_BEFORE.test(before) || MINUS_AFTER.test(after);
}

/** A sign between two numbers may belong to either, so both sides count. */
function unitsOf({ before, after }: Numeral): string[] {
  return [UNIT_BEFORE.exec(before), UNIT_AFTER.exec(after)].flatMap((match) => {
    const unit = match?.[1].normalize("NFKC");
    return unit ? (SPELLINGS.find(([spelling]) => spelling.test(unit))?.[1] ?? unit) : [];
  });
}

function withUnit({ before, written, after }: Numeral): string {
  const unit = UNIT_AFTER.exec(after)?.[0];
  return unit ? written + unit : `${UNIT_BEFORE.exec(before)?.[0] ?? ""}${written}`;
}
