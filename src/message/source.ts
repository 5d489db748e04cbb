import type { Placeholder } from "./placeholder.js";
import type { ReferenceLookup } from "./references.js";

/** An element of a source string, written as a tag or a variable. `N` is the page's node type. */
export interface Piece<N> {
  node: N;
  name: string;
  /** The tag that holds it in the source string. */
  holder: Tag<N> | undefined;
  /** It only makes sense where it stands, like a table row or an SVG shape. */
  rigid: boolean;
}

export interface Tag<N> extends Piece<N> {
  /** The start tag as the string spells it. */
  opening: string;
  translatable: string[];
  foreign: boolean;
}

/** An element, a URL, or a stretch of the string that `variablesParser` took out. */
export interface Variable<N> {
  piece?: Piece<N>;
  url?: string;
  parsed?: string;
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
  inlineTags: Tag<N>[];
  /** By number. Numbers that the page's own text spells as placeholders are skipped. */
  variables: (Variable<N> | undefined)[];
  sourceLocale: string;
}

/** An element of a translation. Without `piece`, it is formatting that the translator added. */
export interface Use<N> {
  name: string;
  piece: Piece<N> | undefined;
  /** The start tag as typed; empty for a variable. */
  opening: string;
  /** Absent for a variable, whose content is the page's. */
  parts: Part<N>[] | undefined;
  /** The attribute values to write, where they differ from the page's. */
  changes: [name: string, value: string][] | undefined;
  repeated: boolean;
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
  return piece ? reading.textOf(piece.node) : (url ?? parsed!);
}
