// This folder reads a translation, which is untrusted text. It is never given to an HTML parser.
// It is cut into parts: words, and uses of the source string's own elements. For the source
// `Read <a href="<<0>>">this</a>`, the translation `<a href="<<0>>" onclick="x()">Das</a> lesen` is
//
//   [a use of the page's <a> with the parts ["Das"], " lesen"]
//
// The `onclick` is dropped, since a use takes only translatable attributes. A translation that
// lacks the link, or adds a <script>, gives a `Refusal`, and the source goes on showing.
// `choices.ts` and `plural.ts` resolve ICU plurals, `parse.ts` finds the parts, `match.ts` pairs
// tags with the source's, and `variables.ts`, `nesting.ts` and `urls.ts` check the result.

import { isICU, parseChoices } from "./choices.js";
import { checkLimit, maxLength } from "./limits.js";
import { readAttributes, VOID } from "./markup.js";
import { checkTags, matchTags } from "./match.js";
import { checkNesting } from "./nesting.js";
import { Parser } from "./parse.js";
import { variantsToCheck } from "./plural.js";
import { Refusal, refuse } from "./refusal.js";
import { type Part, type Piece, type Reading, type Source, Use, type Variable } from "./source.js";
import { checkAttribute } from "./urls.js";
import { holdsField, Variables } from "./variables.js";

type AttributeCheck = Parameters<typeof checkAttribute>;

/** Reads untrusted text into words and references to the source's own elements. */
export function readTranslation<N>(
  translation: unknown,
  source: Source<N>,
  reading: Reading<N>,
): Part<N>[] | Refusal {
  try {
    if (typeof translation !== "string") refuse("syntax", "it is not a string");
    checkLimit(translation.length, maxLength(source.string), "characters");
    if (!source.inlineTags.length && !source.variables.length && !/[<{&\0]/.test(translation)) {
      if (source.attributeName) checkAttribute(source.attributeName, translation, source.string);
      return [translation];
    }
    // HTML text cannot hold U+0000.
    const text = translation.replaceAll("\0", "\ufffd");
    if (!isICU(text, source.string, source.variables.length > 0))
      return readParts(text, source, reading, []);
    return readVariants(text, source, reading);
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

/** Checks each variant, and returns the one that shows. */
function readVariants<N>(text: string, source: Source<N>, reading: Reading<N>): Part<N>[] {
  const message = parseChoices(text, reading.spelling, source.plain);
  let shown: Part<N>[] | undefined;
  for (const variant of variantsToCheck(message, source, reading)) {
    const parts = readParts(variant.text, source, reading, variant.optional);
    shown ??= parts;
  }
  return shown ?? [];
}

function readParts<N>(
  text: string,
  source: Source<N>,
  reading: Reading<N>,
  optional: Variable<N>[],
): Part<N>[] {
  const variables = new Variables(source, reading);
  if (source.plain) {
    const value = variables.readValue(text);
    variables.check(optional, false);
    if (source.attributeName) checkAttribute(source.attributeName, value, source.string);
    return [value];
  }

  // What `variablesParser` took out may be markup, so it goes back before the markup is read.
  if (source.variables.some(isParsed)) {
    text = text.replace(reading.spelling.pattern, (placeholder, index: string) =>
      isParsed(source.variables[+index]) ? variables.asText(placeholder, index) : placeholder,
    );
  }
  const { parts, uses, verbatim } = new Parser(text, source.inlineTags, reading, variables).parse();
  const checks = verbatim ? [] : readTags(uses, source, reading, variables);
  checkNesting(parts, reading);
  if (!verbatim || optional.length) {
    const shown = new Set(uses.map((use) => use.piece));
    const tags = source.inlineTags.filter((tag) => !shown.has(tag));
    for (const tag of tags) if (tag.isIcon) variables.excuse(tag);
    keepNeeded([...tags, ...variables.unusedPieces()], parts, source, reading);
  }
  variables.check(optional, verbatim);
  for (const check of checks) checkAttribute(...check);
  return parts;
}

function isParsed<N>(variable: Variable<N> | undefined): boolean {
  return variable?.parsed != null;
}

/** Matches each tag to its element, and returns the translated attributes to be checked. */
function readTags<N>(
  uses: Use<N>[],
  source: Source<N>,
  { spelling }: Reading<N>,
  variables: Variables<N>,
): AttributeCheck[] {
  const checks: AttributeCheck[] = [];
  const used = new Set<unknown>();
  for (const use of uses) use.piece = undefined;
  matchTags(uses, source, spelling);
  checkTags(uses, source);
  for (const use of uses) {
    const tag = use.piece;
    const original = readAttributes(tag?.opening ?? "");
    use.repeated = used.has(tag);
    used.add(tag);
    use.changes = [];
    for (const [name, typed] of readAttributes(use.opening)) {
      const value = variables.readValue(typed);
      const before = original.get(name);
      if ((tag?.translatable ?? ["lang", "dir"]).includes(name) && typed !== before) {
        use.changes.push([name, value]);
        checks.push([name, value, before ?? ""]);
      }
    }
  }
  return checks;
}

/** An omitted element stays, empty or hidden, if it has an id or is a field that a form sends. */
function keepNeeded<N>(
  leftOut: Piece<N>[],
  parts: Part<N>[],
  { foreign }: Source<N>,
  reading: Reading<N>,
): void {
  for (const piece of leftOut) {
    if (foreign || piece.rigid || piece.isIcon) continue;
    const isField = !piece.opening && holdsField(piece, reading);
    if (!isField && !reading.attributeOf(piece.node, "id")) continue;
    const use = new Use(piece.name, piece.opening, piece);
    if (!piece.opening || VOID.test(piece.name)) use.changes = [["hidden", ""]];
    parts.push(use);
  }
}
