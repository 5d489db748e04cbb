import type { Entry } from "./config-text.js";

/** What the pages of a generator need, by its `<meta name="generator">`. */
const NEEDS: [generator: RegExp, Entry][] = [
  [
    /^VitePress\b/,
    {
      name: "ignoreSelector",
      value: ["span.lang"],
      comment: "VitePress labels each code block with its language.",
    },
  ],
  [
    /^Starlight\b/,
    {
      name: "parseAttr",
      value: ["data-copied"],
      comment: "Starlight shows this attribute when code has been copied.",
    },
  ],
];

export function themeEntries(generators: Set<string>): Entry[] {
  const names = [...generators];
  return NEEDS.filter(([sign]) => names.some((name) => sign.test(name))).map(([, entry]) => entry);
}
