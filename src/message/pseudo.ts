import { TAG } from "./markup.js";
import type { Placeholder } from "./placeholder.js";
import type { Source } from "./source.js";
import { URL_ATTRIBUTE } from "./urls.js";

export const PSEUDO_LOCALE = "pseudo";

const ACCENTED = "áƀçðéƒĝĥíĵķĺɱñóþǫŕšţúṽŵẋýž";

function accent(letter: string): string {
  const accented = ACCENTED[parseInt(letter, 36) - 10];
  // Doubled vowels make the text about as much longer as German is.
  return (
    (letter < "a" ? accented.toUpperCase() : accented) + (/[aeiou]/i.test(letter) ? accented : "")
  );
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
