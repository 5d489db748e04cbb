import { isRecord } from "../../core/expect.js";
import { attributeOf } from "../../hosts/html/outline.js";
import { jsonLabels, parseObject } from "../../project/resources/resource.js";
import { SEARCH_INDEX } from "./mkdocs-search.js";
import type { Profile } from "./profile.js";

export const MKDOCS: Profile = {
  formats: [SEARCH_INDEX],
  // The Material theme keeps its labels, and some settings of its search, in a script of JSON.
  resourcesIn: ({ scripts }) =>
    scripts.flatMap((element) => {
      const json =
        attributeOf(element, "id") === "__config" ? parseObject(element.textContent) : {};
      const { translations } = json;
      if (!isRecord(translations)) return [];
      const resource = jsonLabels(
        Object.entries(translations).filter(([name]) => !name.startsWith("search.config.")),
        (changed) => ({ ...json, translations: { ...translations, ...changed } }),
      );
      return { ...resource, element };
    }),
};
