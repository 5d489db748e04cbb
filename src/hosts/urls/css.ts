import { type CSSToken, tokenize, TokenType } from "@csstools/css-tokenizer";
import type { Move } from "./syntaxes.js";

/** The functions in which a string is a URL. */
const TAKES_URL = /^(url|src|image|(-webkit-)?image-set)$/i;

/** The rules whose URL is a name or a pattern, and is never fetched. */
const NAMING_RULE = /^(namespace|(-moz-)?document)$/i;

/** An escape may spell any of these. */
const MAY_HOLD_URL = /(url|src|image|image-set)\(|@import|\\/i;

/** Where a token stands. */
interface Place {
  /** The open functions and parentheses, outermost first. */
  functions: string[];
  /** The at-rule, or the custom property, that the statement began with. */
  rule: string;
  variable: string;
  /** The last token that was no space or comment. */
  previous?: CSSToken;
}

/**
 * Moves the URLs of a style sheet, of declarations or of one value. A URL in a custom property is
 * relative to the sheet that uses the property, so it moves only if the page itself `uses` it.
 */
export function inStyle(css: string, move: Move, uses: (variable: string) => boolean): string {
  if (!MAY_HOLD_URL.test(css)) return css;
  const place: Place = { functions: [], rule: "", variable: "" };
  let result = "";
  for (const token of tokenize({ css })) {
    const url = urlOf(token, place);
    const isOwn = url !== undefined && (!place.variable || uses(place.variable));
    const moved = isOwn ? move(url) : url;
    result += moved === undefined || moved === url ? token[1] : respell(token, moved);
    advance(place, token);
  }
  return result;
}

function urlOf(token: CSSToken, { functions, rule, previous }: Place): string | undefined {
  if (NAMING_RULE.test(rule)) return undefined;
  if (token[0] === TokenType.URL) return token[4].value;
  if (token[0] !== TokenType.String) return undefined;
  const isImported = previous?.[0] === TokenType.AtKeyword && /^import$/i.test(rule);
  return isImported || TAKES_URL.test(functions.at(-1) ?? "") ? token[4].value : undefined;
}

function advance(place: Place, token: CSSToken): void {
  const { functions, previous } = place;
  switch (token[0]) {
    case TokenType.Whitespace:
    case TokenType.Comment:
      return;
    case TokenType.Function:
      functions.push(token[4].value);
      break;
    case TokenType.OpenParen:
      functions.push("");
      break;
    case TokenType.CloseParen:
      functions.pop();
      break;
    case TokenType.AtKeyword:
      place.rule = token[4].value;
      break;
    case TokenType.Colon:
      if (previous?.[0] === TokenType.Ident && previous[4].value.startsWith("--")) {
        place.variable = previous[4].value;
      }
      break;
    case TokenType.Semicolon:
    case TokenType.OpenCurly:
    case TokenType.CloseCurly:
      place.rule = "";
      place.variable = "";
  }
  place.previous = token;
}

/** The token with another URL. A "<" is escaped too, lest it end the `<style>`. */
function respell([type, text]: CSSToken, url: string): string {
  const escape = (characters: RegExp): string =>
    url.replace(characters, (character) =>
      /["'()\\]/.test(character) ? `\\${character}` : `\\${character.charCodeAt(0).toString(16)} `,
    );
  if (type === TokenType.URL) return `url(${escape(/[\0- "'()<\\]/g)})`;
  const [quote] = text;
  return quote + escape(quote === '"' ? /[\n\f\r"<\\]/g : /[\n\f\r'<\\]/g) + quote;
}
