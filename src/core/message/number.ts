import { intlTag } from "../locale/tag.js";

const DECIMAL = /^-?\d+(\.\d+)?$/;
/** Thousands separators, units and invisible marks are not part of the value. */
const BESIDE_THE_VALUE = /[\s.,'’٬%+\p{Sc}\p{Cf}]/u;

/**
 * A variable's number in JavaScript's spelling, or "" if it has none. It stays a string because
 * the written decimals count: "1.0 stars" is plural.
 */
export function readNumber(dataValue: string | undefined, text: string, locale: string): string {
  if (dataValue && DECIMAL.test(dataValue)) return dataValue;
  const format = new Intl.NumberFormat(intlTag(locale));
  const digits = [...format.format(9876543210).matchAll(/\p{Nd}/gu)].reverse().join("");
  const point = format.format(1.5)[1];
  const number = (dataValue ?? text).replace(/\D/gu, (sign) => {
    if (sign === point) return ".";
    if (digits.includes(sign)) return String(digits.indexOf(sign));
    return sign.replace("−", "-").replace(BESIDE_THE_VALUE, "");
  });
  return DECIMAL.test(number) ? number : "";
}
