import type { Entry } from "./config-text.js";

const VITEPRESS = /^VitePress\b/;

/** What the pages of a generator need, by its `<meta name="generator">`. */
const NEEDS: [generator: RegExp, Entry][] = [
  [
    VITEPRESS,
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

/** What VitePress's default theme writes from its scripts. Capitals in brackets are a variable. */
const VITEPRESS_LABELS = [
  "Switch to dark theme",
  "Switch to light theme",
  "Return to top",
  "Close search",
  "Reset search",
  "Display detailed list",
  "[UP][DOWN] to navigate",
  "[ENTER] to select",
  "[ESCAPE] to close",
  "PAGE NOT FOUND",
  "Take me home",
  "go to home",
];

export function scriptLabels(generators: Set<string>): string[] {
  return [...generators].some((name) => VITEPRESS.test(name)) ? VITEPRESS_LABELS : [];
}
