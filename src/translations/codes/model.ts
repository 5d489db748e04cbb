// What a person or an engine sees of a string: words and numbered codes, whatever the key style.
// All of it is plain data, so it can be sent as JSON.

/** Where a code stands among the words. */
export interface Mark {
  type: "open" | "close" | "single";
  /** A code's id, `COUNT`, or the name of a formatting tag that the translator added. */
  id: string;
  /** The attributes that added formatting may have. */
  lang?: string;
  dir?: string;
}

/** A string is words, with no markup and no character references in them. */
export type Token = string | Mark;

/** A tag or a variable of the source string. */
export interface Code {
  /** "1", "2" and so on, in the order of the string. */
  id: string;
  /** A pair has words between its `open` and its `close`. The others are `single` marks. */
  kind: "pair" | "void" | "variable";
  /** The element's name; empty where the variable is no element, or the page is not known. */
  name: string;
  /** The start tag or the placeholder, as the string spells it. */
  markup: string;
  /** The text that a variable shows on the page. */
  shows: string;
  /** A plural can branch on it. */
  isNumber: boolean;
  /** It is formatting or an icon, which a translation may leave out. */
  isOptional: boolean;
  /** The tag holds a formula, or is an image of one. */
  isFormula?: true;
}

/** A translatable attribute inside one of the string's tags. */
export interface CodedAttribute {
  /** Such as "1.title". */
  id: string;
  /** The id of its tag's code. */
  code: string;
  name: string;
  /** It is an address, which only a person should change. */
  isUrl: boolean;
  tokens: Token[];
}

export interface CodedString {
  string: string;
  /** It is an attribute or the like, which can have no formatting. */
  plain: boolean;
  /** It spells `&`, `<` and `>` as references. An attribute does not, but a `title` does. */
  isEscaped: boolean;
  /** How variables are spelled, such as "<<0>>". */
  placeholder: string;
  tokens: Token[];
  codes: Code[];
  attributes: CodedAttribute[];
  /** Each variable's number by its id. One that only stands in a tag has an id but no code. */
  variables: Record<string, number>;
}

/** One branch of a plural or select. */
export interface Condition {
  /** The id of the variable that chooses. */
  id: string;
  kind: "plural" | "selectordinal" | "select";
  /** Such as "one", "=0" or "other". */
  selector: string;
  offset?: number;
}

/** A whole translated sentence. A translation has one form, or one for each way through its choices. */
export interface Form {
  tokens: Token[];
  /** Translated attributes by their id. The others keep the source's text. */
  attributes?: Record<string, Token[]>;
  /** When this form shows, outermost choice first. */
  when?: Condition[];
}
