/** Names from programs, paths and addresses, whose parts an engine would take for words. */
const IDENTIFIER =
  /\w_\w|:\/\/|\w@\w|^(www\.|[.~]*\/\w|--?[a-z])|\w\/\S*\/\w|[a-z]{2}\.[a-z]{2}|\w\(\)/;
/** Without the punctuation of the sentence around it. */
const WORD = /[\w./~-](?:[^\s“”«»]*(?:\(\)|[\w/]))?/g;

export function replaceIdentifiers(words: string, replace: (name: string) => string): string {
  return words.replace(WORD, (word) => (IDENTIFIER.test(word) ? replace(word) : word));
}
