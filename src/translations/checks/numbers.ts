import { isSameLanguage } from "../../core/locale/negotiate.js";
import { withoutAddresses } from "./addresses.js";
import { doubtful, serious, type Verdict } from "./finding.js";
import { type Amount, Magnitudes } from "./magnitudes.js";
import { hanValuesIn, type Numeral, numeralsIn, romanValuesIn } from "./numerals.js";
import { compareSigns, MAY_HAVE_SIGN } from "./signs.js";
import type { Context, Wording } from "./wording.js";

/** A translator may spell out a number up to this one. */
const MAX_SPELLED = 12;
const LARGE = 1000;

/** Most translations have the very same of these, which is quick to see. */
const DIGITS = /\p{Nd}+(?:[.,]\p{Nd}+)*/gu;
const IDIOM = /\b24 ?[/x×] ?7\b/g;
const MAGNITUDE =
  /^\s?(?:[万萬億亿千百만억천]|[kKMB]\b|bn\b|thousand|tausend|[mb]il|mio\b|mrd\b|mld\b|trill|lakh|crore|тыс|млн|млрд|милли|लाख|करोड़|हज़ार|ألف|آلاف|ملي|هزار|میلی|ribu|juta|triệu|nghìn|tỷ|bin\b)/i;
/** A word follows, and no unit such as "GB". */
const COUNTED = /^[ \xa0-]?(?!\p{Lu}{2})\p{L}/u;
const HALF_OF_DAY = /^\s?[ap]\.?\s?m\b/i;
/** How far the years of a language's own calendar are from the Gregorian ones. */
const YEAR_OFFSETS: Partial<Record<string, number[]>> = { th: [543], fa: [-621, -622] };
/** A translator may write these English words in digits. */
const NUMBER_WORD =
  /teen|(?:twen|thir|for|fif|six|seven|eigh|nine)t[yi]|hundred|thousand|illion|dozen|decade|centur|millenni|fortnight|half|quarter|clock|noon|midnight/i;

/** Every number of the source must be in the translation, in any digits and with any separators. */
export function checkNumbers(
  source: Wording,
  target: Wording,
  context: Context,
): Verdict | undefined {
  const [digits, otherDigits] = [source, target].map(({ text }) => text.match(DIGITS)?.join(" "));
  // Where the source has numbers of its own, a new one is likely to be a conversion of them.
  if (!digits) return otherDigits ? findAdded(source, target, context) : undefined;
  const { text } = source;
  const magnitudes = Magnitudes.of(context.sourceLocale);
  if (digits === otherDigits && !magnitudes.areIn(text) && !MAY_HAVE_SIGN.test(text))
    return undefined;
  const [wanted, found] = [source, target].map(numeralsOf);
  const verdicts = [compareValues(wanted, found, target, context), compareSigns(wanted, found)];
  return verdicts.find((verdict) => verdict?.isSerious) ?? verdicts.find(Boolean);
}

function numeralsOf({ text }: Wording): Numeral[] {
  return numeralsIn(withoutAddresses(text).replace(IDIOM, " "));
}

/** A number in the translation of a text that has none is only doubtful, as it may explain something. */
function findAdded(
  source: Wording,
  target: Wording,
  { sourceLocale }: Context,
): Verdict | undefined {
  if (!isSameLanguage(sourceLocale, "en") || NUMBER_WORD.test(source.text)) return undefined;
  const added = numeralsOf(target).find((each) => !maySpellOut(each));
  return added && doubtful(`${added.written} is not in the source`);
}

function compareValues(
  wanted: Numeral[],
  found: Numeral[],
  target: Wording,
  { locale, sourceLocale }: Context,
): Verdict | undefined {
  const [from, to] = [sourceLocale, locale].map(Magnitudes.of);
  let [lost, added] = withoutSameAmounts(wanted, from, found, to);
  const pairOff = (isSame: (one: Numeral, other: Numeral) => boolean): void => {
    lost = lost.filter((one) => {
      const at = added.findIndex((other) => isSame(one, other));
      if (at >= 0) added.splice(at, 1);
      return at < 0;
    });
  };
  for (const one of lost) {
    const other = added.find((each) => isRescaled(one, from, each, to, target.text));
    if (other) return serious(`${describe(one, from)} became ${describe(other, to)}`);
  }
  pairOff((one, other) => one.value === other.value);
  if (!lost.length) return undefined;
  pairOff((one, other) => isConverted(one, other, locale));

  const spelled = [...hanValuesIn(target.text), ...romanValuesIn(target.text)];
  [lost, added] = [withoutRegrouped(lost, added), withoutRegrouped(added, lost)];
  lost = lost.filter(({ value }) => !spelled.includes(value));
  if (lost.length && added.length) {
    const [old, now] = [lost, added].map((list) => list.map(({ written }) => written).join(", "));
    const isNew = added.some(({ value }) => !wanted.some((each) => each.value === value));
    if (isNew || !lost.every(maySpellOut)) return serious(`${old} became ${now}`);
  }
  const missing = lost.filter((each) => !found.some(({ value }) => value === each.value));
  const large = missing.find((each) => !maySpellOut(each));
  if (large) return serious(`${large.written} is missing`);
  const label = missing.find(isLabel);
  return label && doubtful(`${label.written} is missing`);
}

/** Leaves out the amounts that both sides have, such as "15,000" and "1万5000". */
function withoutSameAmounts(
  wanted: Numeral[],
  from: Magnitudes,
  found: Numeral[],
  to: Magnitudes,
): [lost: Numeral[], added: Numeral[]] {
  const free = to.amountsOf(found);
  const lost = from.amountsOf(wanted).filter(({ value, numerals }) => {
    // A small number may be a version, in which "3.10" is not "3.1".
    const isSame = (other: Amount): boolean =>
      other.value === value && (value >= LARGE || other.numerals[0].value === numerals[0].value);
    const at = free.findIndex(isSame);
    if (at >= 0) free.splice(at, 1);
    return at < 0;
  });
  return [lost.flatMap(({ numerals }) => numerals), free.flatMap(({ numerals }) => numerals)];
}

/** Whether the digits were kept, but surely not their magnitude, as "2 billion" is not "2 billones". */
function isRescaled(
  one: Numeral,
  from: Magnitudes,
  other: Numeral,
  to: Magnitudes,
  translation: string,
): boolean {
  if (significantDigitsOf(one) !== significantDigitsOf(other)) return false;
  const [words, otherWords] = [from.after(one).words, to.after(other).words];
  if (words && otherWords) return from.valueOf([one]) !== to.valueOf([other]);
  // A word without a space may be a unit or an article of a law, as in "100兆" and "제2조".
  if (one.value === other.value)
    return /^\s/.test(words) && !MAGNITUDE.test(other.after) && to.areAbsentFrom(translation);
  // A small number may share the word of the next one, as in "2 to 3 million".
  const plain = words ? other : one;
  if (!(words || otherWords) || Number(plain.value) < LARGE || MAGNITUDE.test(plain.after))
    return false;
  return from.valueOf([one]) !== to.valueOf([other]);
}

/** The value is given too, since one word may mean different numbers in the two languages. */
function describe(numeral: Numeral, magnitudes: Magnitudes): string {
  const { words } = magnitudes.after(numeral);
  const value = magnitudes.valueOf([numeral]).toLocaleString("en");
  return words ? `${numeral.written}${words} (${value})` : numeral.written;
}

/** Leaves out the numerals whose runs of digits the others have too, as "24.12." has for "12/24". */
function withoutRegrouped(numerals: Numeral[], others: Numeral[]): Numeral[] {
  const free = others.flatMap(({ parts }) => parts);
  return numerals.filter(({ parts, written }) => {
    // In one shape, as "1.5" and "5.1" are, the order counts. Only a date with its year may differ.
    const isDate = parts.length === 3 && parts.some(({ length }) => length === 4);
    if (!isDate && parts.length > 1 && others.some((other) => other.parts.length === parts.length))
      return true;
    return !parts.every((part, at) => {
      const index = free.indexOf(part);
      if (index >= 0) free.splice(index, 1);
      return index >= 0 || (at > 0 && part === "0" && written.endsWith("00"));
    });
  });
}

/** A digit in a word, as in "i18n", may go with the word. */
function maySpellOut({ value, before }: Numeral): boolean {
  return (/^\d+$/.test(value) && Number(value) <= MAX_SPELLED) || /[a-z]$/i.test(before);
}

/** It names a thing, as in "Step 2:" or "RAID-1", where a number that counts has a word after it. */
function isLabel({ before, after }: Numeral): boolean {
  if (HALF_OF_DAY.test(after)) return false;
  return (
    /\p{L}[(\-\xa0]$/u.test(before) ||
    !COUNTED.test(after) ||
    (/\p{L}$/u.test(before) && /^\s/.test(after))
  );
}

/** It is the same amount, hour, decade or year, as the other language counts. */
function isConverted(one: Numeral, other: Numeral, locale: string): boolean {
  if (MAGNITUDE.test(one.after) || MAGNITUDE.test(other.after))
    return significantDigitsOf(one) === significantDigitsOf(other);
  const difference = Number(other.parts[0]) - Number(one.parts[0]);
  if (HALF_OF_DAY.test(one.after) || HALF_OF_DAY.test(other.after))
    return (
      Math.abs(difference) === 12 &&
      (other.parts[1] ?? one.parts[1]) === (one.parts[1] ?? other.parts[1])
    );
  if (!/^(19|20)\d\d$/.test(one.value)) return false;
  if (/^['’]?s\b/.test(one.after)) return one.value.slice(2) === other.written;
  return !!YEAR_OFFSETS[locale.split("-")[0]]?.includes(difference);
}

function significantDigitsOf({ value }: Numeral): string {
  return value.replaceAll(".", "").replace(/^0+|0+$/g, "");
}
