import { serious, type Verdict } from "./finding.js";
import type { Wording } from "./wording.js";

/** Endings that are also words or types of file, such as "it" and "pl", are left out. */
const DOMAIN_ENDING =
  "(?:com|org|net|edu|gov|io|dev|app|example|eu|uk|de|fr|es|nl|ch|jp|cn|ru|br|ca|au)";
/** Scripts without spaces are left out, as their words may follow an address directly. */
const LETTER = String.raw`\w\xc0-\u024f\u0370-\u04ff`;
const SIGN = RegExp(String.raw`@|://|www\.|\.${DOMAIN_ENDING}\b`, "i");
const PATH = String.raw`[${LETTER}\-.~:/?#@!$&*+,;=%]*[${LETTER}/=#]`;
const ADDRESS = RegExp(
  [
    String.raw`(?:\b(?:https?|ftp)://|\bwww\.)${PATH}`,
    String.raw`(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}`,
    String.raw`(?<![\w./-])(?:[\w-]+\.)+${DOMAIN_ENDING}\b(?:/${PATH})?`,
  ].join("|"),
  "gi",
);

/** Every URL, domain and e-mail address that the source shows must be in the translation. */
export function checkAddresses(source: Wording, target: Wording): Verdict | undefined {
  const wanted = addressesIn(source.text);
  if (!wanted.length) return undefined;
  const found = addressesIn(target.text);
  const lost = wanted.find((address) => !found.some((each) => stands(each, address)));
  if (!lost) return undefined;
  const added = found.find((each) => !wanted.some((address) => stands(each, address)));
  return serious(added ? `${lost} became ${added}` : `${lost} is missing`);
}

export function withoutAddresses(text: string): string {
  return SIGN.test(text) ? text.replace(ADDRESS, " ") : text;
}

function addressesIn(text: string): string[] {
  return (SIGN.test(text) && text.match(ADDRESS)) || [];
}

/** Some languages join a case ending or a noun to an address, after a hyphen or a colon. */
function stands(found: string, wanted: string): boolean {
  const [one, other] = [found, wanted].map((each) => each.toLowerCase().replace(/\/$/, ""));
  return (
    one === other || (one.startsWith(other) && /^\/?[-:]\p{L}*$/u.test(one.slice(other.length)))
  );
}
