/** Decodes one character reference as an HTML parser does, or returns it as it is. */
export type ReferenceLookup = (reference: string) => string;

const CHARACTERS = "&<>\xa0\"'";
const REFERENCES = ["&amp;", "&lt;", "&gt;", "&nbsp;", "&quot;", "&apos;"];

const REFERENCE = /&(?:#\d+|#x[\da-f]+|[a-z][a-z\d]*);?/gi;

export const IN_PLAIN_TEXT = /\xa0/g;
export const IN_CONTENT = /[&<>\xa0]/g;
export const IN_ATTRIBUTE = /[&<>\xa0"]/g;

const referenceTo = (character: string): string => REFERENCES[CHARACTERS.indexOf(character)];

export function escape(text: string, special: RegExp): string {
  return special.test(text) ? text.replace(special, referenceTo) : text;
}

/** With `strict`, only references that end in ";" count, so that `?a=1&copy=2` stays a query. */
export function decode(text: string, lookUp: ReferenceLookup, strict?: boolean): string {
  if (!text.includes("&")) return text;
  return text.replace(REFERENCE, (reference) => {
    if (strict && !reference.endsWith(";")) return reference;
    const decoded = decodeCommon(reference) ?? lookUp(reference);
    // A longer result is a legacy prefix, as "&not" in "&notable;".
    return strict && decoded.length > 2 ? reference : decoded;
  });
}

/** HTML remaps zero, C1 controls and surrogates, so the parser decodes those and rare names. */
function decodeCommon(reference: string): string | undefined {
  const code = Number("0" + reference.replace(/^&#|;/g, ""));
  const isOrdinary =
    (code > 0 && code < 0x80) ||
    (code >= 0xa0 && code < 0xd800) ||
    (code > 0xdfff && code < 0x110000);
  return isOrdinary ? String.fromCodePoint(code) : CHARACTERS[REFERENCES.indexOf(reference)];
}
