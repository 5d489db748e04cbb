import type { Code, Condition, Token } from "../codes/model.js";
import type { Glossary } from "./glossary.js";

/** Stands for a variable among the words, so that its neighbours do not run together. */
export const VARIABLE = "\ufffc";

const CODE_ELEMENT = /^(code|kbd|samp|tt|var)$/;
const WORD = /[\p{L}\p{M}]+(?:['’][\p{L}\p{M}]+)*/gu;
/** A path, an option, an identifier or an address, which no language changes. */
const TECHNICAL = /(?<![!-~])(?:-[!-~]+|[!-~]*?(?:[/\\_=@$|]|\w[.:]\w|[a-z]\d)[!-~]*)/g;

/** A sentence or an attribute as the checks read it. Each view is worked out once, on first use. */
export class Wording {
  /** All its words. */
  readonly text: string;
  /** Its words outside the elements that hold code. */
  readonly prose: string;
  #words: string[] | undefined;

  constructor(
    readonly tokens: Token[],
    codes: Code[],
  ) {
    let [text, prose, codeDepth, hasCode] = ["", "", 0, false];
    for (const token of tokens) {
      let shown = token;
      if (typeof shown !== "string") {
        const { id, type } = shown;
        const code = codes.find((each) => each.id === id);
        const isCode = code?.kind === "pair" && (code.isFormula ?? CODE_ELEMENT.test(code.name));
        hasCode ||= isCode;
        if (isCode && type === "open") prose += VARIABLE;
        if (isCode) codeDepth += type === "open" ? 1 : -1;
        if (type !== "single") continue;
        shown = code?.kind === "void" ? (code.name === "wbr" ? "" : " ") : VARIABLE;
      }
      text += shown;
      if (!codeDepth) prose += shown;
    }
    this.text = text;
    // One string is joined in memory once, where two equal ones would each be.
    this.prose = hasCode ? prose : text;
  }

  /** The words of its prose that belong to a language. */
  get words(): string[] {
    this.#words ??= wordsIn(this.prose);
    return this.#words;
  }
}

export function wordsIn(prose: string): string[] {
  return prose.replace(TECHNICAL, " ").match(WORD) ?? [];
}

/** What a check knows besides the two texts. */
export interface Context {
  locale: string;
  sourceLocale: string;
  glossary: Glossary;
  codes: Code[];
  /** The text is likely to be a listing, which a translation may well copy. */
  isPreformatted: boolean;
  /** The branches of a plural or select that lead to this text. */
  when: Condition[];
}

/** Quotes a text in a message, shortened if it is long. */
export function quote(text: string): string {
  const characters = [...text.replaceAll(VARIABLE, "…").trim()];
  return `"${characters.slice(0, 60).join("")}${characters.length > 60 ? "…" : ""}"`;
}
