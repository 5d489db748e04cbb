import { TAG } from "../message/markup.js";
import type { PageNode } from "../tree/node.js";
import { endsSentence, isText } from "../tree/query.js";
import { Holds } from "../tree/roles.js";
import { gatherHolds, inspectText } from "./classify.js";
import type { Settings } from "./options.js";
import type { Segment } from "./segment.js";

/** A string needs a letter, or an amount such as "50%". */
export function isWorthTranslating(holds: number, settings: Settings): boolean {
  const amount = settings.needsWords ? Holds.Digit | Holds.Unit : Holds.Unit;
  return !!(holds & Holds.Letter) || (holds & amount) === amount;
}

/** In a lean string, an element without letters is a variable, so its content does not count. */
export function hasWords(run: PageNode[], settings: Settings): boolean {
  const spelled = run.filter(
    (node) => isText(node) || node.holds & Holds.Letter || endsSentence(node),
  );
  return spelled.some(endsSentence) || isWorthTranslating(gatherHolds(spelled), settings);
}

/** Tells whether `variablesParser` has left no words in the string. */
export function hasOnlyVariables({ string, attribute }: Segment, settings: Settings): boolean {
  if (!settings.variablesParser || !settings.needsWords) return false;
  const text = string.replace(settings.spelling.pattern, "");
  const words = (attribute ? text : text.replace(TAG, "")).replace(/&\w+;/g, "");
  return !isWorthTranslating(inspectText(words), settings);
}
