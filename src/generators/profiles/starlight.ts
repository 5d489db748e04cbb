import { attributeOf, hasAttribute } from "../../hosts/html/outline.js";
import { jsonLabels, parseObject } from "../../project/resources/resource.js";
import type { Profile } from "./profile.js";

const ATTRIBUTE = "data-translations";

/** Starlight hands these on to Pagefind's dialog, which otherwise shows them in English. */
const SEARCH_LABELS = {
  clear_search: "Clear",
  load_more: "Load more results",
  search_label: "Search this site",
  searching: "Searching for [SEARCH_TERM]...",
  zero_results: "No results for [SEARCH_TERM]",
  one_result: "[COUNT] result for [SEARCH_TERM]",
  many_results: "[COUNT] results for [SEARCH_TERM]",
};

export const STARLIGHT: Profile = {
  meta: /^Starlight\b/,
  options: [
    {
      name: "parseAttr",
      value: ["data-copied"],
      comment: "Starlight shows this attribute when code has been copied.",
    },
  ],
  resourcesIn: ({ containers }) =>
    containers.flatMap((element) => {
      if (element.localName !== "site-search" || !hasAttribute(element, ATTRIBUTE)) return [];
      const json = parseObject(attributeOf(element, ATTRIBUTE));
      const labels = Object.entries({ ...SEARCH_LABELS, ...json });
      const resource = jsonLabels(labels, (changed) => ({ ...json, ...changed }));
      return { ...resource, element, attribute: ATTRIBUTE };
    }),
};
