import { NONE } from "../../core/lists.js";
import { Piece, type Source, Variable } from "../../core/message/source.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, textOf } from "../../core/tree/query.js";
import { eachElement, sourceOf } from "../../hosts/html/source-node.js";
import type { ElementFacts } from "../codes/element-facts.js";

/**
 * A copy of a segment that checks translations as the segment does, but keeps neither the page's
 * tree nor, through a slice, its text. `known` is a string that the copy may share.
 */
export function detach(segment: Source<PageNode>, known: string): Source<ElementFacts> {
  const copies = new Map<Piece<PageNode>, Piece<ElementFacts>>();
  const copyPiece = (piece: Piece<PageNode>): Piece<ElementFacts> => {
    const { name, holder, rigid, opening, translatable } = piece;
    const own = structuredClone({ facts: factsOf(piece), opening });
    const copy = new Piece(own.facts, name, holder && copies.get(holder), rigid);
    copy.opening = own.opening;
    copy.translatable = translatable;
    copy.foreign = piece.foreign;
    copy.isIcon = piece.isIcon;
    copies.set(piece, copy);
    return copy;
  };
  const copyVariable = ({ piece, url, parsed }: Variable<PageNode>): Variable<ElementFacts> =>
    new Variable(
      piece && copyPiece(piece),
      url && structuredClone(url),
      parsed && structuredClone(parsed),
    );
  const { string, inlineTags, variables } = segment;
  return {
    string: string === known ? known : structuredClone(string),
    plain: segment.plain,
    attributeName: segment.attributeName,
    foreign: segment.foreign,
    nestsVariables: segment.nestsVariables,
    sourceLocale: segment.sourceLocale,
    inlineTags: inlineTags.length ? inlineTags.map(copyPiece) : NONE,
    variables: variables.length ? variables.map((each) => each && copyVariable(each)) : NONE,
  };
}

function factsOf({ node, opening }: Piece<PageNode>): ElementFacts {
  const holds = new Set<string>();
  // A tag's content is in the string, so only a variable's is asked for.
  if (!opening) eachElement(sourceOf(node), ({ localName }) => holds.add(localName));
  return {
    text: opening ? "" : textOf(node),
    id: attributeValue(node, "id"),
    dataValue: attributeValue(node, "data-value"),
    classes: opening ? attributeValue(node, "class") : undefined,
    holds: [...holds],
  };
}

/** Segments of one shape take and refuse the same translations. */
export function shapeOf(source: Source<ElementFacts>): string {
  const { string, plain, attributeName, foreign, nestsVariables, inlineTags, variables } = source;
  const pieces = [...inlineTags, ...variables.map((variable) => variable?.piece)].map(
    (piece) =>
      piece && [piece.name, piece.rigid, piece.isIcon, piece.translatable, piece.node.holds],
  );
  return JSON.stringify([string, plain, attributeName, foreign, nestsVariables, pieces]);
}
