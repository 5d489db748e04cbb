import type { PageNode } from "../tree/node.js";
import { attributeValue } from "../tree/query.js";
import { addedNodes, documentOf, domOf, intercept, withDescendants } from "./live.js";

// A stand-in shows in the place of an element that may not move. It looks like its original, and the
// page goes on dealing with the original alone: that gets the events, and lends its calls.

export const STAND_IN = "data-tx-stand-in";
export const HIDDEN = "data-tx-hidden";
export const CONTROLS = "a,button,label,[tabindex]";

/** In a layer, `!important` beats that of any ordinary rule. */
const HIDING_RULE = `@layer{[${HIDDEN}]{display:none!important}}`;
/** These would give a stand-in a life of its own, in Alpine, htmx, Livewire or Stimulus. */
const NOT_COPIED = /^(id$|on|h?x-|[@:]|wire:|data-controller|data-tx-hidden)/;
const EVENT_HANDLER = /^on((mouse|pointer)(?!wheel|raw)|key|touch|dr|focus|blur|contextm|.*click)/;
const LENT_CALLS = ["focus", "blur", "scrollIntoView", "getBoundingClientRect", "getClientRects"];

const standIns = new WeakMap<Node, Element>();
const originals = new WeakMap<Node, Element>();
/** For a variable's stand-in, the content that it was last given. */
const copiedContent = new WeakMap<Node, string>();
const sheets = new WeakMap<Node, CSSStyleSheet>();

/** The stand-in that shows for `dom`, or else `dom`. */
export function shownFor(dom: Node): Node {
  const standIn = standIns.get(dom);
  return standIn?.isConnected && originals.has(standIn) ? standIn : dom;
}

export function originalOf(dom: Node): Element | undefined {
  return originals.get(dom);
}

/** A page may set `hidden` and `style` itself, so they serve only where no sheet can be added. */
export function hidingAttributes(original: Element): [name: string, value: string][] {
  const names = documentOf(original).adoptedStyleSheets ? [HIDDEN] : [HIDDEN, "hidden"];
  return names.map((name) => [name, ""]);
}

export function hideOriginalsAround(dom: Node): void {
  const root = (dom.isConnected ? dom.getRootNode() : documentOf(dom)) as Document;
  const view = documentOf(dom).defaultView;
  if (!view || !root.adoptedStyleSheets) return;
  const sheet = sheets.get(root) ?? new view.CSSStyleSheet();
  if (root.adoptedStyleSheets.includes(sheet)) return;
  sheet.replaceSync(HIDING_RULE);
  sheets.set(root, sheet);
  root.adoptedStyleSheets.push(sheet);
}

/** It is the same element from one plan to the next, to keep the focus and a click that has begun. */
export function standInOf(original: Element): Element {
  const standIn = standIns.get(original);
  return standIn?.hasAttribute(STAND_IN) ? standIn : createStandIn(original);
}

/** A tag's content comes from the plan, and a variable's from the original. */
export function updateStandIn(node: PageNode, isTag: boolean): void {
  const original = domOf(node);
  const standIn = standInOf(original);
  copyAttributes(original, standIn);
  if (attributeValue(node, "hidden") == null) standIn.removeAttribute("hidden");
  if (!isTag) copyContent(original, standIn);
  originals.set(standIn, original);
  addedNodes.set(standIn, isTag);
  for (const name of LENT_CALLS as "focus"[]) {
    const shown = standIn as HTMLElement;
    (original as HTMLElement)[name] = (...values) => shown[name](...values);
  }
}

/** Ends the service of `dom`, if it is a stand-in. */
export function dismiss(dom: Node): void {
  const original = originals.get(dom);
  originals.delete(dom);
  if (!original || standIns.get(original) !== dom) return;
  for (const name of LENT_CALLS) Reflect.deleteProperty(original, name);
}

/** A repeat of a hidden element is not hidden, and no two elements have one id. */
export function cleanRepeat(repeat: Element): void {
  repeat.removeAttribute(HIDDEN);
  for (const element of withDescendants(repeat)) element.removeAttribute("id");
}

function createStandIn(original: Element): Element {
  const standIn = original.cloneNode() as Element;
  standIn.setAttribute(STAND_IN, "");
  standIns.set(original, standIn);
  const types = ["focusin", "focusout"];
  for (const name in original) if (EVENT_HANDLER.test(name)) types.push(name.slice(2));
  intercept(original, types, forward);
  return standIn;
}

function copyAttributes(original: Element, copy: Element): void {
  for (const name of new Set([...copy.getAttributeNames(), ...original.getAttributeNames()])) {
    const value = NOT_COPIED.test(name) ? null : original.getAttribute(name);
    if (name === STAND_IN || value === copy.getAttribute(name)) continue;
    if (value == null) copy.removeAttribute(name);
    // A Content Security Policy may forbid the attribute, but never this.
    else if (name === "style") (copy as HTMLElement).style.cssText = value;
    else copy.setAttribute(name, value);
  }
}

function copyContent(original: Element, standIn: Element): void {
  if (copiedContent.get(standIn) === original.innerHTML) return;
  copiedContent.set(standIn, original.innerHTML);
  const clone = original.cloneNode(true) as Element;
  const models = withDescendants(original);
  withDescendants(clone).forEach((copy, at) => {
    const isHidden = copy.hasAttribute(HIDDEN);
    copyAttributes(models[at], copy);
    copy.toggleAttribute(HIDDEN, isHidden);
    originals.set(copy, originals.get(models[at]) ?? models[at]);
  });
  standIn.replaceChildren(...clone.childNodes);
}

/** The page hears the event once, at the original, where its default action happens too. */
function forward(event: Event): void {
  // React tells from this where the pointer goes.
  const related = originals.get((event as MouseEvent).relatedTarget as Node);
  if (related) Object.defineProperty(event, "relatedTarget", { value: related });
  const target = targetFor(event.composedPath() as Element[]);
  if (!target) return;
  event.stopImmediatePropagation();
  const repeat = new (event.constructor as typeof Event)(event.type, event);
  if (event.defaultPrevented) repeat.preventDefault();
  if (!target.dispatchEvent(repeat) || event.type === "click") event.preventDefault();
}

function targetFor(path: Element[]): Element | undefined {
  const original = path.map(originalOf).find(Boolean);
  if (!original) return undefined;
  // The translation may have put the element inside a link, which must still work there.
  const shownControl = path[0].closest(CONTROLS);
  const control = shownControl && (originals.get(shownControl) ?? shownControl);
  return control && !control.contains(original) ? control : original;
}
