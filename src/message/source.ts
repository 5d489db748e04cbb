import { NONE } from "../memory/lists.js";
import type { Placeholder } from "./placeholder.js";
import type { ReferenceLookup } from "./references.js";

/** An element of a source string, written as a tag or a variable. `N` is the page's node type. */
export class Piece<N> {
  /** The start tag as the string spells it; empty for a variable. */
  opening = "";
  /** The names of a tag's attributes that are translated. */
  translatable: string[] = NONE;
  /** A tag whose content is SVG. */
  foreign = false;
  /** It shows no text, so a translation may omit it, and it then stays. */
  isIcon = false;

  constructor(
    readonly node: N,
    readonly name: string,
    /** The tag that holds it in the source string. */
    readonly holder: Piece<N> | undefined,
    /** It only makes sense where it stands, like a table row or an SVG shape. */
    public rigid: boolean,
  ) {}
}

/** An element, a URL, or a stretch of the string that `variablesParser` took out. */
export class Variable<N> {
  constructor(
    readonly piece?: Piece<N>,
    readonly url?: string,
    public parsed?: string,
  ) {}
}

/** What a translation is checked against. */
export interface Source<N> {
  string: string;
  /** Tags in its translation are shown as typed. */
  plain: boolean;
  /** It is the value of this attribute. */
  attributeName: string | undefined;
  /** It stands in SVG, where HTML formatting would hide the words. */
  foreign: boolean;
  /** One of its variables holds a string with such variables, so repeats would multiply. */
  nestsVariables: boolean;
  inlineTags: Piece<N>[];
  /** By number. Numbers that the page's own text spells as placeholders are skipped. */
  variables: (Variable<N> | undefined)[];
  sourceLocale: string;
}

/** An element of a translation. Without `piece`, it is formatting that the translator added. */
export class Use<N> {
  /** Absent for a variable, whose content is the page's. */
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

/** What the reader needs from its host. */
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
