import { decodeBytes } from "./charset.js";

const SIGN_BY_LETTER: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const LETTER_BY_SIGN = new Map(Object.entries(SIGN_BY_LETTER).map(([key, sign]) => [sign, key]));
const BYTE = /\\([0-7]{1,3}|x[\da-fA-F]+)/g;
const ESCAPE = RegExp(`((?:${BYTE.source})+)|\\\\(\\r\\n|[^])`, "g");
/** What is left of gettext's 79 columns between two quotes. */
const WIDTH = 77;

/** The text of strings as typed between their quotes. As in C, a number is a byte of `encoding`. */
export function unquote(strings: string[], encoding: string): string {
  if (strings.length === 1 && !strings[0].includes("\\")) return strings[0];
  // A character's bytes may be spread over two strings, but an escape ends with its string.
  const typed = strings.map((string) => string.replace(ESCAPE, padBytes)).join("");
  return typed.replace(ESCAPE, (_, bytes: string | undefined, __, sign: string) => {
    if (bytes) return readBytes(bytes, encoding);
    if (/[\r\n]/.test(sign)) return "";
    if (Object.hasOwn(SIGN_BY_LETTER, sign)) return SIGN_BY_LETTER[sign];
    if (/\w/.test(sign))
      throw new SyntaxError(`\\${sign} is no escape; write \\\\ for a backslash`);
    return sign;
  });
}

export function hasEscapedBytes(typed: string): boolean {
  return typed.search(BYTE) >= 0;
}

function byteOf(digits: string): number {
  return digits[0] === "x" ? parseInt(digits.slice(1).slice(-2), 16) : parseInt(digits, 8) & 0xff;
}

/** An escape of three octal digits is used, as it cannot swallow a digit that follows it. */
function padBytes(escape: string, bytes: string | undefined): string {
  const pad = (_: string, digits: string): string =>
    `\\${byteOf(digits).toString(8).padStart(3, "0")}`;
  return bytes ? bytes.replace(BYTE, pad) : escape;
}

function readBytes(typed: string, encoding: string): string {
  const bytes = Array.from(typed.matchAll(BYTE), ([, digits]) => byteOf(digits));
  const text = decodeBytes(bytes, encoding);
  if (text === undefined) throw new SyntaxError(`the bytes ${typed} are not ${encoding}`);
  return text;
}

export function quote(text: string): string {
  return `"${escape(text)}"`;
}

function escape(text: string): string {
  return text.replace(/["\\\p{Cc}]/gu, (sign) => {
    if (sign === '"' || sign === "\\") return `\\${sign}`;
    const letter = LETTER_BY_SIGN.get(sign);
    return letter ? `\\${letter}` : sign;
  });
}

/** A keyword and its text, folded as gettext does: after each newline, and at spaces. */
export function foldedLines(keyword: string, text: string): string[] {
  const single = `${keyword} ${quote(text)}`;
  if (single.length <= WIDTH + 2 && !/\n[^]/.test(text)) return [single];
  const lines = [`${keyword} ""`];
  for (const paragraph of text.split(/(?<=\n)/)) {
    let line = "";
    for (const word of escape(paragraph).split(/(?<= )(?! )/)) {
      if (line && line.length + word.length > WIDTH) {
        lines.push(`"${line}"`);
        line = "";
      }
      line += word;
    }
    lines.push(`"${line}"`);
  }
  return lines;
}
