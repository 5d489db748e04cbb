/** A number as a text writes it. */
export interface Numeral {
  written: string;
  /** It has ASCII digits, no grouping, and a full stop for any other separator. */
  value: string;
  /** Its runs of digits, which a date or a time may put in another order. */
  parts: string[];
  /** The few characters on either side of it. */
  before: string;
  after: string;
}

const NUMERAL =
  /\d{1,3}(?:[ \xa0\u2009\u202f]\d{3})+(?!\d)(?:[.,]\d+)?|\d+(?:[.,'’٫٬，．]\d+|:\d\d(?!\d))*/g;
/** Digits are grouped in threes, or in India by twos before the last three. */
const GROUPED = /^[1-9]\d{0,2}(?:(?:,\d{2})+,\d{3}|(?:\D\d{3})+)(?!\d)/;
const OTHER_DIGIT = /[^\P{Nd}0-9]/gu;

const HAN_DIGITS = "〇一二三四五六七八九";
const HAN_UNITS: Partial<Record<string, number>> = { 十: 10, 百: 100, 千: 1000 };
const HAN_NUMERAL = /[〇零一二两兩三四五六七八九十百千]+/g;

const ROMAN_DIGITS: Record<string, number> = { I: 1, V: 5, X: 10 };
const ROMAN_NUMERAL = /\bX[IVX]+(?=(?:e|ème)?\b)/g;

export function numeralsIn(text: string): Numeral[] {
  const plain = text.replace(OTHER_DIGIT, asciiDigitOf);
  return Array.from(plain.matchAll(NUMERAL), ({ 0: written, index }) => ({
    written,
    value: written
      .replace(GROUPED, (grouped) => grouped.replace(/\D/g, ""))
      .replace(/\D/g, ".")
      .replace(/^0+(?=\d)|\.0+$/g, ""),
    parts: written.split(/\D/).map((part) => part.replace(/^0+(?=\d)/, "")),
    before: plain.slice(Math.max(0, index - 12), index),
    after: plain.slice(index + written.length, index + written.length + 32),
  }));
}

/** Unicode encodes each script's digits in order from zero, and sets of them only side by side. */
function asciiDigitOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return `${(code - first) % 10}`;
}

/** The values that a text may be writing in Roman numerals, as in "siglo XX" and "XXIe siècle". */
export function romanValuesIn(text: string): string[] {
  return (text.match(ROMAN_NUMERAL) ?? []).map((numeral) => {
    const values = [...numeral].map((letter) => ROMAN_DIGITS[letter]);
    const signed = values.map((value, at) => (value < values[at + 1] ? -value : value));
    return `${signed.reduce((sum, value) => sum + value)}`;
  });
}

/** The values that a text may be writing in Chinese numerals, such as 三十 or 二〇二四. */
export function hanValuesIn(text: string): string[] {
  return (text.match(HAN_NUMERAL) ?? []).map((numeral) => {
    let [sum, digits] = [0, 0];
    for (const character of numeral.replace(/[两兩]/g, "二").replaceAll("零", "〇")) {
      const unit = HAN_UNITS[character];
      if (unit) [sum, digits] = [sum + (digits || 1) * unit, 0];
      else digits = digits * 10 + HAN_DIGITS.indexOf(character);
    }
    return `${sum + digits}`;
  });
}
