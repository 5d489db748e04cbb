import { NONE } from "../lists.js";
import type { Placeholder } from "./placeholder.js";
import type { ReferenceLookup } from "./references.js";

/** A piece is an element of a source string: a tag or a variable. `N` is the node type. */
export class Piece<N> {
  /** The start tag as the string spells it; empty for a variable. */
  opening = "";
  /** The names of a tag's attributes that are translated. */
  translatable: string[] = NONE;
  /** The tag's content is SVG. */
  foreign = false;
  /** An icon shows no text, and stays on the page even if a translation omits it. */
  isIcon = false;

  constructor(
    readonly node: N,
    readonly name: string,
    /** The tag that holds it in the source string. */
    readonly holder: Piece<N> | undefined,
    /** A rigid element, such as a table row or an SVG shape, may not change its parent. */
    public rigid: boolean,
  ) {}
}

/** A variable is an element, a URL, or a part of the string that `variablesParser` took out. */
export class Variable<N> {
  constructor(
    readonly piece?: Piece<N>,
    readonly url?: string,
    public parsed?: string,
  ) {}
}

/** A translation is checked against this description of its source string. */
export interface Source<N> {
  string: string;
  /** The string is plain text, so tags in its translation show as typed. */
  plain: boolean;
  /** The string is the value of this attribute. */
  attributeName: string | undefined;
  /** The string is in SVG, where HTML formatting would hide the words. */
  foreign: boolean;
  /** One of its variables holds a string with such variables, so repeats would multiply. */
  nestsVariables: boolean;
  inlineTags: Piece<N>[];
  /** The index is the variable's number. Numbers that the page's text spells are left empty. */
  variables: (Variable<N> | undefined)[];
  sourceLocale: string;
}

/** A use is an element in a translation. Without `piece`, it is formatting that was added. */
export class Use<N> {
  /** A variable has no parts, because its content is the page's. */
  parts: Part<N>[] | undefined;
  /** The attribute values to write, where they differ from the page's. */
  changes: [name: string, value: string][] | undefined = undefined;
  repeated = false;

  constructor(
    readonly name: string,
    /** The start tag as typed; empty for a variable. */
    readonly opening: string,
    public piece: Piece<N> | undefined,
  ) {
    this.parts = opening ? NONE : undefined;
  }
}

export type Part<N> = string | Use<N>;

/** The host gives the reader this access to the page's nodes. */
export interface Reading<N> {
  spelling: Placeholder;
  locale: string;
  lookUpReference: ReferenceLookup;
  textOf(node: N): string;
  holdsElement(node: N, name: string): boolean;
  attributeOf(node: N, name: string): string | undefined;
}

export function variableText<N>({ piece, url, parsed }: Variable<N>, reading: Reading<N>): string {
  return piece ? reading.textOf(piece.node) : (url ?? parsed ?? "");
}
