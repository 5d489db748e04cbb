import { intlTag } from "../locale/tag.js";

const DECIMAL = /^-?\d+(\.\d+)?$/;

/**
 * A variable's number in JavaScript's spelling, or "" if it has none. It stays a string because
 * the written decimals count: "1.0 stars" is plural.
 */
export function readNumber(dataValue: string | undefined, text: string, locale: string): string {
  if (dataValue && DECIMAL.test(dataValue)) return dataValue;
  const format = new Intl.NumberFormat(intlTag(locale)).format;
  const digits = [...format(9876543210).matchAll(/\p{Nd}/gu)].reverse().join("");
  const point = format(1.5)[1];
  const number = (dataValue ?? text).replace(/\D/gu, (sign) =>
    sign === point
      ? "."
      : digits.includes(sign)
        ? `${digits.indexOf(sign)}`
        : sign.replace("−", "-").replace(/[\s.,'’٬%+\p{Sc}\p{Cf}]/u, ""),
  );
  return DECIMAL.test(number) ? number : "";
}
