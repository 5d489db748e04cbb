// Some of the engine's functions run only on a site that uses their feature. The bundler puts each of
// them, with all that it alone needs of its module, between two marks:
//
//   optionalPart("dates", () => { const WORD = …; function localizeDate() { … } return localizeDate }, "end")
//
// A site's build then keeps that code or drops it, so the package ships one engine and no bundler.
// Node runs this file as it stands for the bundler, so it imports nothing.

/** The exported functions that each part consists of. Their modules must keep no state. */
export const OPTIONAL_PARTS = {
  dates: ["localizeDate"],
  icu: ["parseChoices", "variantsToCheck"],
  pseudo: ["pseudoTranslation"],
  selectors: ["compileSelectors"],
  variables: ["numberVariables", "isolateParsed"],
};

export type EnginePart = keyof typeof OPTIONAL_PARTS;

/**
 * A function that is left out does nothing, unless it has other code here. A tab that stays open may
 * meet a newer catalog's first plural, and must then show the source and not ICU's syntax.
 */
const WHEN_LEFT_OUT: Record<string, string> = {
  parseChoices: `() => refuse("syntax", "reload the page")`,
};

const IMPORT = /^import [^;]+;$/gm;
const MARKED = /optionalPart\("(\w+)",(.+?),"end"\)/gs;

/**
 * Makes the function `name` of a compiled module optional. The marked code is a copy of the module,
 * and the bundler removes from the copy and from the original whatever each does not need.
 */
export function markOptional(module: string, name: string, part: string): string {
  const copy = module.replace(IMPORT, "").replace(/^export /gm, "");
  return `${module.replace(RegExp(`^export (?=function\\*? ${name}\\()`, "m"), "")}
    const optional = optionalPart("${part}", () => {\n${copy}\nreturn ${name}; }, "end")
      ?? (${WHEN_LEFT_OUT[name] ?? "() => {}"});
    export { optional as ${name} };`;
}

/** Turns the minified bundle with its marks into code that has only `parts`. */
export function keepParts(bundle: string, parts: readonly EnginePart[]): string {
  return bundle.replace(MARKED, (_, part: EnginePart, create: string) =>
    parts.includes(part) ? `(${create})()` : "null",
  );
}
