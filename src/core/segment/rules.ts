import { Role } from "../tree/roles.js";

/** A table decides which strings a page yields. A change to one can move keys. */
export interface RuleTable {
  /** Element names, separated by spaces, and the role that each gets. */
  roles: [role: number, names: string][];
  protectedClasses: string;
  iconFontClasses: string;
  boundClasses: string;
  /** Each attribute's pattern tests the text `element type=… name=… property=… itemprop=… `. */
  textAttributes: Record<string, RegExp>;
  /** This pattern tests the text `element attribute`, and matches URLs that are variables. */
  urlVariables: RegExp;
  /** The characters that collapse and are trimmed. */
  spaces: string;
  defaultSpelling: string;
  /** `translate` and `contenteditable` count, and an inline element around a block is a block. */
  readsModernHTML: boolean;
  /** Strings leave out what does not show: directives, repeated classes, space beside blocks. */
  tidies: boolean;
  /** Variables count in document order, not the parser's first, then elements, then URLs. */
  numbersInOrder: boolean;
  /** A lone text node beside a block, or in a bound run, is plain text. */
  looseTextIsPlain: boolean;
  /** A string needs a letter or an amount, and not just something besides punctuation. */
  needsWords: boolean;
  /** Tags have no attributes but a number, and what those say is in strings of its own. */
  hasBareTags: boolean;
  /** Decoration at a string's edge is left out, and an element with no letter is a variable. */
  holdsOnlyWords: boolean;
}

const ASCII_SPACES = " \t\n\f\r";
const MORE_BLOCKS =
  "body caption center colgroup datalist details dialog dt head legend li link main menu meta nav optgroup option search style summary tbody td template th thead title tr";

/** This table gives the keys of `@transifex/dom` 7 and 8. */
export const COMPAT_RULES: RuleTable = {
  roles: [
    [
      Role.Block,
      "address article aside audio blockquote canvas dd div dl fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr iframe noscript ol output p pre script section table textarea tfoot ul video",
    ],
    // The last four hold raw text, where nothing can be escaped.
    [
      Role.Protected,
      "script style link iframe noscript canvas audio video code time var kbd noembed noframes plaintext xmp",
    ],
    [Role.Rigid, MORE_BLOCKS + " col"],
    [
      Role.Host,
      "article aside blockquote body div footer h1 h2 h3 h4 h5 h6 header main nav p section span",
    ],
    [Role.Sealed, "textarea"],
    [Role.Foreign, "svg"],
    [Role.Native, "foreignobject"],
    [Role.Meaningful, "button embed input meter object progress select slot"],
    [Role.Break, "br wbr"],
    // A stylesheet's title is the name of its set.
    [Role.Ignored, "link style"],
  ],
  protectedClasses: "notranslate|facebook_container|twitter_container",
  iconFontClasses: "(?!)",
  boundClasses: "ng-\\S*",
  textAttributes: {
    title: /^(a|img) /,
    alt: /^img |^input.* type=image /,
    placeholder: /^(input|textarea) /,
    value: /^input.* type=(button|reset|submit) /,
    content:
      /^meta.* (name=(keywords|(twitter:)?(title|description))|property=og:(title|description)|itemprop=(name|description)) /,
  },
  urlVariables: /^(a .*href|img .*src)$/,
  spaces:
    ASCII_SPACES +
    "\v\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff",
  defaultSpelling: "{var0}",
  readsModernHTML: false,
  tidies: false,
  numbersInOrder: false,
  looseTextIsPlain: true,
  needsWords: false,
  hasBareTags: false,
  holdsOnlyWords: false,
};

const ANYWHERE = /^/;

/** On other elements, `title` is the last attribute that a `tx-key` names, so that no key moves. */
export const TITLED_FIRST = /^(a|img|abbr|area|button|input|select|textarea)$/;

export const DEFAULT_RULES: RuleTable = {
  roles: [
    ...COMPAT_RULES.roles,
    [Role.Block, MORE_BLOCKS],
    [Role.Protected, "samp math"],
    [Role.Embedded, "input select svg meter progress textarea"],
    [Role.Preformatted, "pre"],
  ],
  protectedClasses: COMPAT_RULES.protectedClasses,
  iconFontClasses: "material-(icons|symbols)\\S*",
  boundClasses: "ng-\\S*|AngularReact",
  textAttributes: {
    ...COMPAT_RULES.textAttributes,
    title: ANYWHERE,
    alt: /^(img|area) |^input.* type=image /,
    content:
      /^meta.* (name=(keywords|title|description)|(name|property)=(og|twitter):(title|description|image:alt)|itemprop=(name|description)) /,
    label: /^(option|optgroup) /,
    abbr: /^th /,
    "aria-label": ANYWHERE,
    "aria-description": ANYWHERE,
    "aria-placeholder": ANYWHERE,
    "aria-roledescription": ANYWHERE,
    "aria-valuetext": ANYWHERE,
  },
  urlVariables: /^(a href|img src|(img|source) srcset)$/,
  spaces: ASCII_SPACES,
  defaultSpelling: "<<0>>",
  readsModernHTML: true,
  tidies: true,
  numbersInOrder: true,
  looseTextIsPlain: false,
  needsWords: true,
  hasBareTags: false,
  holdsOnlyWords: false,
};

/** Lean keys hold nothing that a stylesheet, a bundler or a script might change. */
export const LEAN_RULES: RuleTable = { ...DEFAULT_RULES, hasBareTags: true, holdsOnlyWords: true };

/** These are strings only below `tx-content="translate_urls"`, tested like `textAttributes`. */
export const URL_ATTRIBUTES: Record<string, RegExp> = {
  href: /^a /,
  src: /^img |^input.* type=image /,
  srcset: /^(img|source) /,
};
