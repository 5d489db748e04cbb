import type { PageNode } from "../../core/tree/node.js";
import { attributeValue } from "../../core/tree/query.js";
import { addedNodes, documentOf, domOf, listenFirst, withDescendants } from "./live.js";

// A stand-in is a clone that shows in place of an element that may not move. The page still deals
// only with the original, which receives the clone's events and delegates some methods to it.

export const STAND_IN = "data-tx-stand-in";
export const HIDDEN = "data-tx-hidden";
export const CONTROLS = "a,button,label,[tabindex]";

/** In a layer, `!important` beats any unlayered rule (CSS Cascade 5, "Cascade Layers"). */
const HIDING_RULE = `@layer{[${HIDDEN}]{display:none!important}}`;
/** Alpine, htmx, Livewire and Stimulus would bind a stand-in that had these attributes. */
const NOT_COPIED = /^(id$|on|h?x-|[@:]|wire:|data-controller|data-tx-hidden)/;
const EVENT_HANDLER = /^on((mouse|pointer)(?!wheel|raw)|key|touch|dr|focus|blur|contextm|.*click)/;
const DELEGATED = ["focus", "blur", "scrollIntoView", "getBoundingClientRect", "getClientRects"];

const standIns = new WeakMap<Node, Element>();
const originals = new WeakMap<Node, Element>();
/** This holds the HTML that was last copied into each variable's stand-in. */
const copiedContent = new WeakMap<Node, string>();
const sheets = new WeakMap<Node, CSSStyleSheet>();

/** Returns the stand-in that shows for `dom`, or else `dom`. */
export function shownFor(dom: Node): Node {
  const standIn = standIns.get(dom);
  return standIn?.isConnected && originals.has(standIn) ? standIn : dom;
}

export function originalOf(dom: Node): Element | undefined {
  return originals.get(dom);
}

/** A page may set `hidden` itself, so it is used only where no style sheet can be adopted. */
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

/** A stand-in is reused across plans, so that it keeps the focus and a click that has begun. */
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
  for (const name of DELEGATED as "focus"[]) {
    const shown = standIn as HTMLElement;
    (original as HTMLElement)[name] = (...values) => shown[name](...values);
  }
}

/** If `dom` is a stand-in, this ends the forwarding of events and methods. */
export function releaseStandIn(dom: Node): void {
  const original = originals.get(dom);
  originals.delete(dom);
  if (!original || standIns.get(original) !== dom) return;
  for (const name of DELEGATED) Reflect.deleteProperty(original, name);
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
  listenFirst(original, types, forward);
  return standIn;
}

function copyAttributes(original: Element, copy: Element): void {
  for (const name of new Set([...copy.getAttributeNames(), ...original.getAttributeNames()])) {
    const value = NOT_COPIED.test(name) ? null : original.getAttribute(name);
    if (name === STAND_IN || value === copy.getAttribute(name)) continue;
    if (value == null) copy.removeAttribute(name);
    // A Content Security Policy may forbid the `style` attribute, but allows `cssText`.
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

/** Dispatches a stand-in's event at the original instead, where its default action runs too. */
function forward(event: Event): void {
  // React reads `relatedTarget` to work out which element the pointer enters or leaves.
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
