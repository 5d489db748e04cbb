// Formulas are part of a string's key like any other text, so only engines and checks tell them apart.

import type { Token } from "./model.js";
import { endOfPair, joinTokens } from "./tokens.js";

/**
 * Sphinx, Pandoc, Quarto and remark say `math`, and Python-Markdown `arithmatex`. The others are from
 * KaTeX, MathJax, Asciidoctor, DocBook, Doxygen, MediaWiki and LaTeXML.
 */
const FORMULA_CLASS =
  /(?:^|\s)(?:math(?:-(?:inline|display|block|container))?|arithmatex|katex(?:-display)?|MathJax(?:_\w+)?|mjx-chtml|stemblock|(?:inline|informal)equation|mathphrase|formula(?:Inl|Dsp)|mwe-math-[\w-]+|texhtml|ltx_Math|ltx_equation)(?:\s|$)/;
const FORMULA_ELEMENT = /^(mjx-container|math-renderer|d-math)$/;
const MAY_BE_FORMULA = /^(span|div|p|img|svg|code|pre|table)$/;

/** A single `$` follows Pandoc's rule, by which "$5 or $10" and "$HOME/$USER" are no formulas. */
const TEX =
  /\\\(.+?\\\)|\\\[.+?\\\]|\\\$.+?\\\$|\$\$.+?\$\$|\\begin\{([\w*]+)\}.+?\\end\{\1\}|\\(?:eq)?ref\{[^}]*\}|(?<![\w\\$])\$(?![\s$,.;:)/])[^$]*[^\s$\\(]\$(?=th\b|\W|$)/gs;
/** Stands for a mark while delimiters are looked for. */
const MARK = "\ufffc";

export function isFormulaElement(name: string, classes = ""): boolean {
  return FORMULA_ELEMENT.test(name) || (MAY_BE_FORMULA.test(name) && FORMULA_CLASS.test(classes));
}

/** Groups the tokens of each formula in TeX's delimiters. It may have line breaks and whole pairs in it. */
export function groupTeX(tokens: Token[]): (Token | Token[])[] {
  const text = tokens.map((token) => (typeof token === "string" ? token : MARK)).join("");
  if (!/[$\\]/.test(text)) return tokens;
  const units = tokens.flatMap((token): Token[] =>
    typeof token === "string" ? token.split("") : [token],
  );
  const groups: (Token | Token[])[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(TEX)) {
    const formula = joinTokens(units.slice(index, index + found.length));
    if (!isBalanced(formula)) continue;
    groups.push(...joinTokens(units.slice(done, index)), formula);
    done = index + found.length;
  }
  return [...groups, ...joinTokens(units.slice(done))];
}

function isBalanced(tokens: Token[]): boolean {
  return tokens.every(
    (token, at) =>
      typeof token === "string" || token.type === "single" || endOfPair(tokens, at) !== at,
  );
}
