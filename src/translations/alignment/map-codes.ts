import { FORMATTING, isPresentational } from "../../core/message/markup.js";
import { numeralsIn } from "../checks/numerals.js";
import type { Code, CodedString, Form, Token } from "../codes/model.js";
import { createConversion } from "../matching/markup/conversion.js";
import { convertForms, convertTokens } from "../matching/markup/convert-forms.js";
import type { Inline } from "./passage.js";

/** A string, and what each of its codes holds and leads to, by the code's id. */
export interface MarkedString {
  coded: CodedString;
  inlines: ReadonlyMap<string, Inline>;
}

export interface Mapped {
  form: Form;
  /** Why a person should look at the result, if the markup gives a reason. */
  doubt?: string;
}

type Item = Inline & { code: Code };

const isAlike = (one: Item, other: Item): boolean =>
  one.code.kind === other.code.kind && one.name === other.name;

/** These tests tell that a code of the translation is one of the source. The surest comes first. */
const MATCH_LEVELS: ((one: Item, other: Item) => boolean)[] = [
  (one, other) => isAlike(one, other) && one.url === other.url && one.text === other.text,
  (one, other) => isAlike(one, other) && !!one.url && one.url === other.url,
  (one, other) => one.code.kind === other.code.kind && !!one.text && one.text === other.text,
  (one, other) => isAlike(one, other) && !!digitsOf(one) && digitsOf(one) === digitsOf(other),
];

/** Rewrites a translation that has markup of its own in the tags and variables of its source. */
export function mapCodes(translation: MarkedString, source: MarkedString): Mapped {
  const conversion = createConversion();
  const [free, wanted] = [itemsOf(translation), itemsOf(source)].map((items) => new Set(items));
  const match = (isMatch: (one: Item, other: Item) => boolean): [Item, Item][] =>
    [...free].flatMap((item): [Item, Item][] => {
      for (const partner of wanted) {
        if (!isMatch(item, partner)) continue;
        conversion.ids.set(item.code.id, partner.code.id);
        free.delete(item);
        wanted.delete(partner);
        return [[item, partner]];
      }
      return [];
    });
  MATCH_LEVELS.forEach(match);
  let doubt = doubtOfGuesses(match(isAlike));

  for (const { code, name, text } of free) {
    const isFormatting = code.kind !== "variable" && FORMATTING.test(name) && !source.coded.plain;
    if (isFormatting) conversion.ids.set(code.id, name);
    else if (code.kind !== "pair")
      conversion.replacements.set(code.id, { tokens: [text || (name === "br" ? " " : "")], text });
    if (name === "a" || (code.kind === "pair" && !isPresentational(name) && name !== "code"))
      doubt ??= `it has a <${name}> that the source lacks`;
  }
  for (const { code, text } of wanted) {
    const { id, kind } = code;
    const tokens: Token[] =
      kind === "pair"
        ? [{ type: "open", id }, text, { type: "close", id }]
        : [{ type: "single", id }];
    if (text) conversion.verbatim.push({ id, text, tokens });
  }

  const [{ tokens }] = convertForms([{ tokens: translation.coded.tokens }], conversion);
  const attributes: Record<string, Token[]> = {};
  for (const { code, name, isUrl, tokens: value } of translation.coded.attributes) {
    // The build leads each link to its locale, so the copy's addresses stay behind.
    const id = isUrl ? undefined : conversion.ids.get(code);
    if (id) attributes[`${id}.${name}`] = convertTokens(value, conversion);
  }
  return { form: { tokens, attributes }, doubt };
}

/**
 * These codes were paired only by their name and order. That is safe for formatting, and for one
 * link or value. Of two, the translation may have changed the order.
 */
function doubtOfGuesses(guesses: [Item, Item][]): string | undefined {
  const links = guesses.filter(([one, other]) => one.url !== other.url);
  if (links.length > 1) return "its links lead elsewhere than the source's";
  const names = guesses.flatMap(([, { code, name }]) => (code.kind === "variable" ? name : []));
  const isAmbiguous = new Set(names).size < names.length;
  return isAmbiguous ? "its variables have other values than the source's" : undefined;
}

function itemsOf({ coded, inlines }: MarkedString): Item[] {
  return coded.codes.map((code) => ({
    name: code.name,
    text: code.shows,
    url: undefined,
    ...inlines.get(code.id),
    code,
  }));
}

/** A language may write a number with other separators. */
function digitsOf({ text }: Item): string {
  return numeralsIn(text)
    .map(({ value }) => value)
    .join(" ");
}
