import type { Conversion } from "../carry/conversion.js";
import { alignCodes, pairInOrder } from "../carry/conversion.js";
import { convertForms, convertTokens } from "../carry/convert-forms.js";
import { fromForms } from "../codes/from-forms.js";
import type { Code, CodedString, Mark, Token } from "../codes/model.js";
import { wordsOf } from "../codes/model.js";
import type { SiteString } from "../site/site-strings.js";
import type { Part } from "./delivery.js";

/** The way from the source that a file holds to a string that has taken its place on the site. */
export class Succession {
  /** The two differ in nothing but markup. */
  readonly isExact: boolean;
  readonly #source: Token[];
  readonly #coded: CodedString;
  readonly #conversion: Conversion;

  constructor(
    source: Token[],
    readonly string: SiteString,
  ) {
    this.#source = source;
    this.#coded = string.code();
    const old = { ...this.#coded, tokens: source, codes: guessCodes(source, this.#coded) };
    const exact = alignCodes(old, this.#coded, string.decoration);
    this.isExact = !!exact;
    this.#conversion = exact ?? pairInOrder(old, this.#coded);
  }

  /** The file's source in the catalog's syntax, as far as the string's codes allow. */
  get previousSource(): string {
    const tokens = convertTokens(this.#source, this.#conversion);
    const text = fromForms([{ tokens }], this.#coded);
    return typeof text === "string" ? text : wordsOf(tokens);
  }

  /** Nothing for an attribute that the string no longer has, or has with other words. */
  convert(part: Part): Part | undefined {
    if (!part.attribute) {
      const [{ tokens, when = [] }] = convertForms(
        [{ ...part, tokens: part.target }],
        this.#conversion,
      );
      return { ...part, target: part.target.length ? tokens : [], when };
    }
    const id = part.attribute.replace(/^\d+/, (code) => this.#conversion.ids.get(code) ?? "");
    const now = this.#coded.attributes.find((attribute) => attribute.id === id);
    if (!now || wordsOf(now.tokens) !== wordsOf(part.source)) return undefined;
    return { ...part, attribute: id, target: convertTokens(part.target, this.#conversion) };
  }
}

/** A file does not say reliably what its codes were, so they are taken to be like today's, in order. */
function guessCodes(source: Token[], { codes }: CodedString): Code[] {
  const idsOf = (type: Mark["type"]): string[] => [
    ...new Set(
      source.flatMap((token) => (typeof token !== "string" && token.type === type ? token.id : [])),
    ),
  ];
  const unknown = { name: "", markup: "", shows: "", isNumber: false, isOptional: false };
  const pairs = codes.filter(({ kind }) => kind === "pair");
  const singles = codes.filter(({ kind }) => kind !== "pair");
  return [
    ...idsOf("open").map((id, at): Code => ({ ...unknown, kind: "pair", ...pairs.at(at), id })),
    // A value must not be mistaken for a line break, which a sentence can lose.
    ...idsOf("single").map((id, at, all): Code => {
      const like = all.length === singles.length ? singles[at] : undefined;
      return { ...unknown, kind: "variable", ...like, id };
    }),
  ];
}
