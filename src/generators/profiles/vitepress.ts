import type { Profile } from "./profile.js";
import { SEARCH_INDEX } from "./vitepress-search.js";
import { COPIED, STYLESHEET } from "./vitepress-style.js";

export const VITEPRESS: Profile = {
  meta: /^VitePress\b/,
  options: [
    {
      name: "ignoreSelector",
      value: ["span.lang"],
      comment: "VitePress labels each code block with its language.",
    },
  ],
  labels: [
    "Switch to dark theme",
    "Switch to light theme",
    "Return to top",
    "Close search",
    "Reset search",
    "Display detailed list",
    "[UP][DOWN] to navigate",
    "[ENTER] to select",
    "[ESCAPE] to close",
    'No results for "[QUERY]"',
    "PAGE NOT FOUND",
    "Take me home",
    "go to home",
    COPIED,
  ],
  formats: [SEARCH_INDEX, STYLESHEET],
  searchIndex: /(^|\/)@localSearchIndex[\w.-]*\.js$/i,
};
