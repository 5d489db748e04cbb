import { checkLimit, MAX_REPEATS, maxLength } from "./limits.js";
import { readAttributes, VOID } from "./markup.js";
import { matchTags } from "./match.js";
import { checkNesting } from "./nesting.js";
import { createUse, parse } from "./parse.js";
import { hasChoices, resolveChoices } from "./plural.js";
import { decode } from "./references.js";
import { Refusal, refuse } from "./refusal.js";
import { variableText } from "./source.js";
import type { Part, Piece, Reading, Source, Tag, Use, Variable } from "./source.js";
import { checkAttribute } from "./urls.js";

/** Reads untrusted text into words and references to the source's own elements. */
export function readTranslation<N>(
  translation: unknown,
  source: Source<N>,
  reading: Reading<N>,
): Part<N>[] | Refusal {
  try {
    if (typeof translation != "string") refuse("syntax", "it is not a string");
    checkLimit(translation.length, maxLength(source.string), "characters");
    if (!source.inlineTags.length && !source.variables.length && !/[<{&\0]/.test(translation)) {
      if (source.attributeName) checkAttribute(source.attributeName, translation, source.string);
      return [translation];
    }
    // HTML text cannot hold U+0000.
    const text = translation.replaceAll("\0", "\ufffd");
    // Where the page itself talks about ICU syntax, it is text.
    if (!hasChoices(text) || hasChoices(source.string)) return readParts(text, source, reading, []);
    return resolveChoices(text, source, reading, (variant, optional) =>
      readParts(variant, source, reading, optional),
    );
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

function readParts<N>(
  text: string,
  source: Source<N>,
  reading: Reading<N>,
  optional: Variable<N>[],
): Part<N>[] {
  const { variables, string, attributeName } = source;
  const { spelling, lookUpReference } = reading;
  const seen: boolean[] = [];
  let lookAlikes: Set<string> | undefined;
  let unknown: string | undefined;
  let repeats = 0;

  const find = (placeholder: string, index: string): Variable<N> | undefined => {
    const variable = variables[+index];
    if (!variable && !(lookAlikes ??= new Set(string.match(spelling.pattern))).has(placeholder)) {
      unknown ??= placeholder;
    }
    return variable;
  };
  const isRepeat = (index: string): boolean => {
    if (seen[+index]) checkLimit(++repeats, MAX_REPEATS, "repeated variables");
    return seen[+index] || !(seen[+index] = true);
  };
  // An element's text in an attribute does not count as the element.
  const asText = (placeholder: string, index: string): string => {
    const variable = find(placeholder, index);
    if (variable?.piece) checkLimit(++repeats, MAX_REPEATS, "repeated variables");
    else if (variable) isRepeat(index);
    return variable ? variableText(variable, reading) : placeholder;
  };
  const readValue = (value: string): string =>
    value
      .split(spelling.pattern)
      .map((chunk, at) =>
        at % 2 ? asText(spelling.spell(chunk), chunk) : decode(chunk, lookUpReference, true),
      )
      .join("");

  // What `variablesParser` took out may be markup, so it goes back before the markup is read.
  if (!source.plain && variables.some((variable) => variable?.parsed != null)) {
    text = text.replace(spelling.pattern, (placeholder, index: string) =>
      variables[+index]?.parsed == null ? placeholder : asText(placeholder, index),
    );
  }

  let parts: Part<N>[];
  let verbatim = false;
  const checks: Parameters<typeof checkAttribute>[] = [];
  if (source.plain) {
    const value = readValue(text);
    parts = [value];
    if (attributeName) checks.push([attributeName, value, string]);
  } else {
    let uses: Use<N>[];
    ({ parts, uses, verbatim } = parse(text, source, reading, (placeholder, index) => {
      const piece = variables[+index]?.piece;
      if (!piece) return asText(placeholder, index);
      const use = createUse(piece.name, "", piece);
      use.repeated = isRepeat(index);
      if (use.repeated && source.nestsVariables)
        refuse("limit", `${placeholder} cannot be repeated`);
      return use;
    }));
    if (!verbatim) {
      for (const use of uses) use.piece = undefined;
      matchTags(uses, source, spelling);
      const used = new Set<unknown>();
      for (const use of uses) {
        const tag = use.piece as Tag<N> | undefined;
        const original = readAttributes(tag?.opening ?? "");
        use.repeated = used.has(tag);
        used.add(tag);
        use.changes = [];
        for (const [name, typed] of readAttributes(use.opening)) {
          const value = readValue(typed);
          const before = original.get(name);
          if ((tag?.translatable ?? ["lang", "dir"]).includes(name) && typed != before) {
            use.changes.push([name, value]);
            checks.push([name, value, before ?? ""]);
          }
        }
      }
    }
    if (uses.length || variables.length) checkNesting(parts, reading);
    if (!verbatim || optional.length) {
      const shown = new Set(uses.map((use) => use.piece));
      const left = variables.flatMap((variable, at) => (!seen[at] && variable!.piece) || []);
      keepNamed(
        [...source.inlineTags.filter((tag) => !shown.has(tag)), ...left],
        parts,
        source,
        reading,
      );
    }
  }

  if (unknown) refuse("unknown-variable", `${unknown} is not in the source`);
  variables.forEach((variable, index) => {
    if (!seen[index] && !(verbatim && variable!.url != null) && !optional.includes(variable!)) {
      refuse("missing-variable", `${spelling.spell(index)} is missing`);
    }
  });
  for (const check of checks) checkAttribute(...check);
  return parts;
}

/** Scripts and links find an element by its id, so one that is left out stays, empty or hidden. */
function keepNamed<N>(
  leftOut: (Piece<N> & { opening?: string })[],
  parts: Part<N>[],
  { foreign }: Source<N>,
  reading: Reading<N>,
): void {
  for (const piece of leftOut) {
    if (foreign || piece.rigid || !reading.attributeOf(piece.node, "id")) continue;
    const use = createUse(piece.name, piece.opening ?? "", piece);
    if (!piece.opening || VOID.test(piece.name)) use.changes = [["hidden", ""]];
    parts.push(use);
  }
}
