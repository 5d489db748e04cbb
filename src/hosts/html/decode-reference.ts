import { type DefaultTreeAdapterTypes, parseFragment } from "parse5";
import { remember } from "../../core/remember.js";

/** Decodes one character reference. A decoder apart from the parser's would weigh on a worker's bundle. */
export const decodeReference = /*#__PURE__*/ remember(
  (reference) => (parseFragment(reference).childNodes[0] as DefaultTreeAdapterTypes.TextNode).value,
);
