/**
 * A start or end tag. Its groups are the slash and the name. Every quote toggles, and "<" outside
 * quotes ends the attempt, so at most three attempts overlap and a search is linear.
 */
export const TAG =
  /<(\/?)([a-z][^\s/<>"']*)(?=[\s/>])[^<>"']*(?:(?:"[^"]*"|'[^']*'|<<\d+>>)[^<>"']*)*>/gi;

export const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** A translation may add these tags. */
export const FORMATTING =
  /^(abbr|b|bd[io]|br|cite|del|dfn|em|i|ins|mark|q|r[pt]|ruby|s|small|span|strong|su[bp]|u|wbr)$/;

const OLD_FORMATTING = /^(acronym|big|blink|font|nobr|rb|rtc|strike|tt)$/;

/** A presentational tag only styles its words, so a translation may drop it. */
export function isPresentational(name: string): boolean {
  return FORMATTING.test(name) || OLD_FORMATTING.test(name);
}

const ATTRIBUTE = /([^\s/="']+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

export function readAttributes(opening: string): Map<string, string> {
  const [, ...matches] = opening.slice(0, -1).matchAll(ATTRIBUTE);
  return new Map(
    matches.map(([, name, double, single, bare]) => [
      name.toLowerCase(),
      double ?? single ?? bare ?? "",
    ]),
  );
}
