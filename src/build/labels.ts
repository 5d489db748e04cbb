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
  { element, attribute, json, field, labels }: LabelStore,
  settings: Settings,
): (language: Language) => void {
  const sources = labels.map(([, text]) => text);
  const template = templateOfLabels(sources, settings);

  function translate(language: Language): string | undefined {
    template.plan(language);
    const changes = template.root.children.flatMap(({ page }, at) => {
      const [name, source] = labels[at];
      const text = plannedText(page);
      return text === source ? [] : [[name, text] as const];
    });
    if (!changes.length) return undefined;
    const texts = Object.fromEntries(changes);
    const changed = field ? { [field]: { ...(json[field] as object), ...texts } } : texts;
    // Without "<", no text can end a script.
    return JSON.stringify({ ...json, ...changed }).replaceAll("<", "\\u003c");
  }

  return (language) => {
    const text = translate(language);
    // Clearing a plan does not reach into a script, so there the source is planned too.
    if (!attribute) wantText(element.children[0].page, text ?? element.textContent);
    else if (text) wantAttribute(element.page, attribute, text);
  };
}
