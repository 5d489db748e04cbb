// An island may stand in a sentence that the build has translated. Once it has its source back, the
// sentence is `Bitte <astro-island><a>sign in</a></astro-island>`. No catalog has that mix of two
// languages, so the texts between its tags are translated one by one.

/** Splitting at this leaves the texts at the even places, and the markup at the odd ones. */
const MARKUP = /(<<\d+>>|<\/?[a-z](?:"[^"]*"|[^">])*>)/i;

export function translatePieces(string: string, pieces: Record<string, string>): string {
  const parts = string.split(MARKUP);
  const translate = (text: string): string => (Object.hasOwn(pieces, text) ? pieces[text] : text);
  return parts.map((part, at) => (at % 2 ? part : part.replace(/\S(.*\S)?/s, translate))).join("");
}

/** Pairs the texts of a string and of its translation that fill the same, unmistakable element. */
export function pairPieces(string: string, translation: string): [string, string][] {
  const translated = textsByTag(translation);
  return [...textsByTag(string)].flatMap(([tag, text]) => {
    const other = translated.get(tag);
    // A brace may belong to a plural, which means nothing outside its sentence.
    return text && other && other !== text && !/[{}]/.test(other) ? [[text, other]] : [];
  });
}

/** A tag that occurs twice, or that holds more than text, gets no text. */
function textsByTag(string: string): Map<string, string> {
  const parts = string.split(MARKUP);
  const texts = new Map<string, string>();
  for (let at = 1; at < parts.length; at += 2) {
    const [tag, text, next = ""] = parts.slice(at, at + 3);
    const name = /^<([\w-]+)/.exec(tag)?.[1];
    if (name) texts.set(tag, next === `</${name}>` && !texts.has(tag) ? text.trim() : "");
  }
  return texts;
}
