/** What a node is, as bit flags. A node that is neither text nor an element is passed over. */
export const enum Role {
  Text = 1,
  Element = 2,
  /** The element ends a sentence. */
  Block = 4,
  Protected = 8,
  Excluded = 16,
  Embedded = 32,
  Included = 64,
  /** `tx-content="block"`: all of its content is one string. */
  Whole = 128,
  /** The node is a framework's data binding, which cuts the run that it is in. */
  Bound = 256,
  /** The content is the visitor's input, and is never translated. */
  Sealed = 512,
  Preformatted = 1024,
  Foreign = 2048,
  /** The element holds HTML inside SVG. */
  Native = 4096,
  /** The element has a key, comment or limit for its own string. */
  Described = 8192,
  /** A parser allows the element only in certain parents, though it may count as inline. */
  Rigid = 16384,
  /** The element may have a shadow root, as any custom element may. */
  Host = 32768,
  /** The site's owner protected the element, so not even its `title` is read. */
  Ignored = 65536,
  /** The element's text is a ligature that names an icon. */
  IconFont = 131072,
  /** The element is a value or a control, even while it shows nothing. */
  Meaningful = 262144,
  /** The element is `br` or `wbr`. */
  Break = 524288,
  /** The element has `lang` or `dir`. */
  Localized = 1048576,
  /** The element is a `time` that shows in the locale's form. It is protected, but its text is read. */
  Date = 2097152,
  Variable = Protected | Excluded | Embedded,
}

/** What a text node or an inline element holds, as bit flags. */
export const enum Holds {
  NonBlank = 1,
  Letter = 2,
  Digit = 4,
  /** A character that makes a number worth translating, such as "%". */
  Unit = 8,
  Block = 16,
}
