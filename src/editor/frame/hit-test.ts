import { append } from "../../core/lists.js";
import type { Segment } from "../../core/segment/segment.js";
import type { KeyedSegments } from "../../core/segment/strings.js";
import { elementOf, rangeOf } from "./places.js";

/** A hit may be this many pixels from a line of text, which closes the gaps between lines. */
const REACH = 5;
const WITHOUT_WORDS = "img, input, textarea, select, area";
const CONTROLS = "a, button, label, summary, svg, [role=button], [role=tab], [role=img]";
const UNSEEN_ATTRIBUTE = /^(title$|aria-)/;
const TRANSLUCENT = /^rgba\(.*, 0(\.[0-7]\d*)?\)$|\/ 0(\.[0-7]\d*)?\)$/;

type Place = [key: string, segment: Segment];

/** Finds the string that a pointer means. */
export class HitTest {
  readonly #byElement = new Map<Element, Place[]>();

  constructor(groups: KeyedSegments) {
    for (const [key, segments] of groups) {
      for (const segment of segments) {
        const element = elementOf(segment);
        if (!element) continue;
        this.#byElement.set(element, append(this.#byElement.get(element), [key, segment]));
      }
    }
  }

  /** Prefers what shows under the pointer, even through an overlay, to the control around it. */
  keyAt(event: MouseEvent): string | undefined {
    const path = event.composedPath().filter((node) => node instanceof Element);
    const place =
      this.#shownIn(path, event) ??
      this.#shownIn(seenThrough(path[0], event), event) ??
      this.#inControl(path.find((element) => element.matches("a, button"))) ??
      this.#placesIn(path, CONTROLS).at(0);
    return place?.[0];
  }

  /** Finds a field or an image among `elements`, or else the words under the pointer. */
  #shownIn(elements: Element[], event: MouseEvent): Place | undefined {
    const wordless = this.#placesIn(elements, WITHOUT_WORDS).filter(
      ([, segment]) => !isUnchosenOption(segment),
    );
    return (
      wordless.find(([, { attributeName = "" }]) => !UNSEEN_ATTRIBUTE.test(attributeName)) ??
      wordless.at(0) ??
      this.#placesIn(elements, "*").find(([, segment]) => isUnder(event, segment))
    );
  }

  #placesIn(elements: Element[], selector: string): Place[] {
    return elements.flatMap((each) => (each.matches(selector) && this.#byElement.get(each)) || []);
  }

  /** A button's words are often in an element of their own, inside its padding. */
  #inControl(control: Element | undefined): Place | undefined {
    const elements = control ? [control, ...control.querySelectorAll("*")] : [];
    return elements
      .flatMap((element) => this.#byElement.get(element) ?? [])
      .find(([, segment]) => (rangeOf(segment)?.getBoundingClientRect().width ?? 0) > 0);
  }
}

/** Lists the elements at the pointer from the top down, as far as the first that hides the rest. */
function seenThrough(target: Element | undefined, event: MouseEvent): Element[] {
  const root = target?.getRootNode() as Document | ShadowRoot | undefined;
  const stack = root?.elementsFromPoint(event.clientX, event.clientY) ?? [];
  const last = stack.findIndex(
    (element) =>
      // A stretched link is hit far outside its own box, where it paints nothing.
      isWithin(event, element.getBoundingClientRect()) &&
      (element.matches("img, svg, video, canvas") ||
        !TRANSLUCENT.test(getComputedStyle(element).backgroundColor)),
  );
  return last < 0 ? stack : stack.slice(0, last + 1);
}

function isUnchosenOption({ owner }: Segment): boolean {
  return owner.origin instanceof HTMLOptionElement && !owner.origin.selected;
}

function isUnder(event: MouseEvent, segment: Segment): boolean {
  return Array.from(rangeOf(segment)?.getClientRects() ?? []).some((box) => isWithin(event, box));
}

function isWithin({ clientX: x, clientY: y }: MouseEvent, box: DOMRect): boolean {
  const { left, right, top, bottom } = box;
  return x >= left - REACH && x <= right + REACH && y >= top - REACH && y <= bottom + REACH;
}
