import { isPresentational } from "../../core/message/markup.js";
import { Piece, type Source, Variable } from "../../core/message/source.js";
import type { ElementFacts } from "./element-facts.js";
import type { CodedString } from "./model.js";
import { marksIn } from "./tokens.js";

export interface CodeFacts extends ElementFacts {
  /** The id of its code. */
  code: string;
}

/**
 * A source to check against where there is no page. It knows the string's tags and variables, but
 * not what a variable holds nor which elements cannot move.
 */
export function pagelessSource(coded: CodedString): Source<CodeFacts> {
  const inText = new Set(marksIn(coded.tokens).map(({ id }) => id));
  const inlineTags: Piece<CodeFacts>[] = [];
  const variables: Variable<CodeFacts>[] = [];
  for (const index of Object.values(coded.variables))
    variables[index] = new Variable(undefined, "");
  for (const { id, kind, name, markup, shows, isOptional } of coded.codes) {
    const piece = new Piece({ code: id, text: shows, holds: [] }, name, undefined, false);
    piece.isIcon = isOptional && (kind === "variable" || !isPresentational(name));
    if (kind !== "variable") {
      piece.opening = markup;
      piece.translatable = coded.attributes.flatMap((each) => (each.code === id ? each.name : []));
      inlineTags.push(piece);
    } else if (inText.has(id) && !coded.plain) variables[coded.variables[id]] = new Variable(piece);
  }
  return {
    string: coded.string,
    plain: coded.plain,
    attributeName: undefined,
    foreign: false,
    nestsVariables: false,
    inlineTags,
    variables,
    sourceLocale: "en",
  };
}
