import type { Segment } from "../../segment/segment.js";
import type { KeyedSegments } from "../../segment/strings.js";
import { elementOf, rangeOf } from "./places.js";

/** Pixels around a line of text, which close the gaps between lines. */
const REACH = 5;
const WITHOUT_WORDS = "img, input, textarea, select, area";
const CONTROLS = "a, button, label, summary, svg, [role=button], [role=tab], [role=img]";

type Place = [key: string, segment: Segment];

/** Finds the string that a pointer means. */
export class HitTest {
  readonly #byElement = new Map<Element, Place[]>();

  constructor(groups: KeyedSegments) {
    for (const [key, segments] of groups) {
      for (const segment of segments) {
        const element = elementOf(segment);
        if (!element) continue;
        const places = this.#byElement.get(element) ?? [];
        places.push([key, segment]);
        this.#byElement.set(element, places);
      }
    }
  }

  /** A field or an image itself; else the words under the pointer; else the control around it. */
  keyAt(event: MouseEvent): string | undefined {
    const path = event.composedPath().filter((node) => node instanceof Element);
    const placesIn = (selector: string): Place[] =>
      path.flatMap((element) => (element.matches(selector) && this.#byElement.get(element)) || []);
    const place =
      placesIn(WITHOUT_WORDS).find(([, segment]) => !isUnchosenOption(segment)) ??
      placesIn("*").find(([, segment]) => isUnder(event, segment)) ??
      this.#inControl(path.find((element) => element.matches("a, button"))) ??
      placesIn(CONTROLS).at(0);
    return place?.[0];
  }

  /** A button's words are often in an element of their own, inside its padding. */
  #inControl(control: Element | undefined): Place | undefined {
    const elements = control ? [control, ...control.querySelectorAll("*")] : [];
    return elements
      .flatMap((element) => this.#byElement.get(element) ?? [])
      .find(([, segment]) => (rangeOf(segment)?.getBoundingClientRect().width ?? 0) > 0);
  }
}

function isUnchosenOption({ owner }: Segment): boolean {
  return owner.origin instanceof HTMLOptionElement && !owner.origin.selected;
}

function isUnder({ clientX: x, clientY: y }: MouseEvent, segment: Segment): boolean {
  return Array.from(rangeOf(segment)?.getClientRects() ?? []).some(
    ({ left, right, top, bottom }) =>
      x >= left - REACH && x <= right + REACH && y >= top - REACH && y <= bottom + REACH,
  );
}
