import type { Language } from "../plan/translate.js";
import { wantAttribute, wantText } from "../plan/want.js";
import type { Settings } from "../segment/options.js";
import type { Outline } from "../survey/outline.js";
import type { LabelStore } from "../survey/theme-labels.js";
import { labelStoresOf, templateOfLabels } from "../survey/theme-labels.js";
import { plannedText } from "./planned-text.js";

/** Gives a function that plans a theme's labels, where the catalog has them. */
export function prepareLabels(outline: Outline, settings: Settings): (language: Language) => void {
  const planners = labelStoresOf(outline).map((store) => prepareStore(store, settings));
  return (language) => planners.forEach((plan) => plan(language));
}

function prepareStore(
  { element, attribute, json, holder, labels }: LabelStore,
  settings: Settings,
): (language: Language) => void {
  const sources = labels.map(([, text]) => text);
  const template = templateOfLabels(sources, settings);
  return (language) => {
    template.plan(language);
    const texts = template.root.children.map(({ page }) => plannedText(page));
    labels.forEach(([name], at) => {
      holder[name] = texts[at];
    });
    const isChanged = texts.some((text, at) => text !== sources[at]);
    if (attribute) {
      if (isChanged) wantAttribute(element.page, attribute, JSON.stringify(json));
      return;
    }
    // Without "<", no text can end the script. Clearing a plan does not reach into a script.
    const text = isChanged ? JSON.stringify(json).replaceAll("<", "\\u003c") : element.textContent;
    wantText(element.children[0].page, text);
  };
}
