import { decodeHTML } from "entities/decode";
import type { Placeholder } from "../../core/message/placeholder.js";
import type { Reading } from "../../core/message/source.js";

/** All that the reader of translations asks about an element, for when its page is gone. */
export interface ElementFacts {
  text: string;
  id?: string;
  dataValue?: string;
  classes?: string;
  /** The names of the elements inside it. */
  holds: string[];
}

export function readingOfFacts(spelling: Placeholder, locale: string): Reading<ElementFacts> {
  return {
    spelling,
    locale,
    lookUpReference: (reference) => decodeHTML(reference),
    textOf: ({ text }) => text,
    holdsElement: ({ holds }, name) => holds.includes(name),
    attributeOf: ({ id, dataValue, classes }, name) =>
      ({ id, "data-value": dataValue, class: classes })[name],
  };
}
