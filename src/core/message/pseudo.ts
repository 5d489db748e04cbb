import { TAG } from "./markup.js";
import type { Placeholder } from "./placeholder.js";
import type { Source } from "./source.js";
import { URL_ATTRIBUTE } from "./urls.js";

export const PSEUDO_LOCALE = "pseudo";

const ACCENTED = "áƀçðéƒĝĥíĵķĺɱñóþǫŕšţúṽŵẋýž";

function accent(letter: string): string {
  const small = ACCENTED[letter.toLowerCase().charCodeAt(0) - "a".charCodeAt(0)];
  const accented = letter === letter.toUpperCase() ? small.toUpperCase() : small;
  // Doubled vowels make the text about as much longer as German is.
  return /[aeiou]/i.test(letter) ? accented + small : accented;
}

export function pseudoTranslation<N>(source: Source<N>, spelling: Placeholder): string {
  if (URL_ATTRIBUTE.test(source.attributeName ?? "")) return source.string;
  const translatable = new Set(source.inlineTags.flatMap((tag) => tag.translatable));
  const inText = `${spelling.pattern.source}|&#?\\w+;|(?:https?://|mailto:)[^\\s<]*|[a-z]`;
  const convert = (text: string, pattern: string): string =>
    text.replace(RegExp(pattern, "gi"), (token) => {
      if (token.length === 1) return accent(token);
      if (token[0] !== "<") return token;
      return token.replace(/ ([^ =]+)="([^"]*)"/g, (attribute, name: string, value: string) =>
        translatable.has(name) && !URL_ATTRIBUTE.test(name)
          ? ` ${name}="${convert(value, inText)}"`
          : attribute,
      );
    });
  return convert(source.string, source.plain ? inText : `${TAG.source}|${inText}`);
}
