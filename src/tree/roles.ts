/** What a node is, as bit flags. A node that is neither text nor an element is passed over. */
export const enum Role {
  Text = 1,
  Element = 2,
  /** Ends a sentence. */
  Block = 4,
  Protected = 8,
  Excluded = 16,
  Embedded = 32,
  Included = 64,
  /** `tx-content="block"`: all of its content is one string. */
  Whole = 128,
  /** A framework's mark, which cuts the run that it stands in. */
  Bound = 256,
  /** Its content is the visitor's. */
  Sealed = 512,
  Preformatted = 1024,
  Foreign = 2048,
  /** An island of HTML in SVG. */
  Native = 4096,
  /** Has a key, comment or limit for its own string. */
  Described = 8192,
  /** A parser would not let it stand just anywhere, though it may count as inline. */
  Rigid = 16384,
  /** May have a shadow root, as a custom element may. */
  Host = 32768,
  /** Protected on the owner's word, so not even its `title` is read. */
  Ignored = 65536,
  /** Its letters name a picture. */
  IconFont = 131072,
  /** A value or a control, even while it shows nothing. */
  Meaningful = 262144,
  /** `br` or `wbr`. */
  Break = 524288,
  /** Has `lang` or `dir`. */
  Localized = 1048576,
  Variable = Protected | Excluded | Embedded,
}

/** What a text node or an inline element holds, as bit flags. */
export const enum Holds {
  Ink = 1,
  Letter = 2,
  Digit = 4,
  /** A character that makes a number worth translating, such as "%". */
  Unit = 8,
  Block = 16,
}
