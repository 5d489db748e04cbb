import { TYPED_TEXT } from "./protocol.js";

const ROLES = "button tab switch checkbox radio menuitem menuitemradio option combobox".split(" ");
const CONTROLS = [
  "button, summary, label[for], input, textarea, select, a, [onclick], [aria-haspopup], [aria-expanded]",
  ...ROLES.map((role) => `[role=${role}]`),
].join();
const TYPED_INTO = /^(text|search|email|password|tel|url|textarea)$/;
const NOT_WORKED = /^(file|hidden|color|range|number|date|datetime-local|month|week|time)$/;
const CLOSES = /\b(close|dismiss|cancel|clear|reset|back)\b|^\s*[×✕]\s*$/i;
const PRESS = "pointerover pointerenter mouseover mouseenter pointerdown mousedown".split(" ");

/** A page may have a hundred buttons that copy code, and a counter's label never repeats. */
const MAX_ALIKE = 6;

/** These have a listener for clicks, which is the only sign of a control that is a plain `div`. */
const listening = new WeakSet<EventTarget>();

export function noteListeners(): void {
  EventTarget.prototype.addEventListener = new Proxy(
    Reflect.get(EventTarget.prototype, "addEventListener"),
    {
      apply(add, target: EventTarget, values: unknown[]): unknown {
        if (values[0] === "click" && target instanceof Element) listening.add(target);
        return Reflect.apply(add, target, values);
      },
    },
  );
}

/** Chooses the control to work next. What has just appeared comes first, before it is closed again. */
export class Controls {
  readonly #isBackwards: boolean;
  /** The turn in which each control was first seen. */
  readonly #seenIn = new WeakMap<Element, number>();
  readonly #worked = new Set<string>();
  readonly #countByShape = new Map<string, number>();
  #turn = 0;

  constructor(isBackwards: boolean) {
    this.#isBackwards = isBackwards;
  }

  next(): HTMLElement | undefined {
    this.#turn++;
    const controls = controlsIn(document);
    for (const control of controls) {
      if (!this.#seenIn.has(control)) this.#seenIn.set(control, this.#turn);
    }
    const open = controls.filter(
      (control) =>
        !this.#worked.has(identityOf(control)) &&
        (this.#countByShape.get(shapeOf(control)) ?? 0) < MAX_ALIKE,
    );
    if (this.#isBackwards) open.reverse();
    const rankOf = (control: HTMLElement): number =>
      (this.#seenIn.get(control) ?? 0) - (CLOSES.test(labelOf(control)) ? 0.5 : 0);
    const chosen = open.sort((one, other) => rankOf(other) - rankOf(one)).at(0);
    if (!chosen) return undefined;
    const shape = shapeOf(chosen);
    this.#worked.add(identityOf(chosen));
    this.#countByShape.set(shape, (this.#countByShape.get(shape) ?? 0) + 1);
    return chosen;
  }
}

function controlsIn(root: Document | ShadowRoot): HTMLElement[] {
  return [...root.querySelectorAll("*")].flatMap((element) => [
    ...(element instanceof HTMLElement && isControl(element) ? [element] : []),
    ...(element.shadowRoot ? controlsIn(element.shadowRoot) : []),
  ]);
}

function isControl(element: HTMLElement): boolean {
  if (!element.matches(CONTROLS) && !listening.has(element) && !element.onclick) return false;
  if (element.matches("html, body, :disabled, [readonly]") || leadsAway(element)) return false;
  if (element instanceof HTMLInputElement && NOT_WORKED.test(element.type)) return false;
  return element.checkVisibility({ visibilityProperty: true });
}

/** A plain link leads to a page, which is crawled for itself, or to a place in the text. */
function leadsAway(element: HTMLElement): boolean {
  const link = element.closest("a[href]");
  if (!link) return false;
  const href = link.getAttribute("href")?.trim() ?? "";
  if (!/^(#|javascript:|$)/i.test(href)) return true;
  const target = href[0] === "#" && document.getElementById(href.slice(1));
  return !!target && target.checkVisibility() && !link.matches("[role], [aria-expanded]");
}

function labelOf(control: HTMLElement): string {
  const { ariaLabel, title, textContent } = control;
  return `${ariaLabel ?? ""} ${title} ${textContent.slice(0, 80)}`;
}

function shapeOf(control: HTMLElement): string {
  const field = control.matches("input, textarea, select") ? control.getAttribute("name") : "";
  const classes = [control.parentElement, control].map((each) => each?.classList[0]);
  return [control.localName, field, ...classes].join();
}

/** A toggle that has a new label or state is worked again, until it is back at a known one. */
function identityOf(control: HTMLElement): string {
  const { id, ariaExpanded, ariaPressed, ariaChecked } = control;
  const { type, checked, selectedIndex, value } = control as HTMLInputElement & HTMLSelectElement;
  const states = [ariaExpanded, ariaPressed, ariaChecked, checked, selectedIndex];
  const name = isTypedInto(control) ? control.getAttribute("placeholder") : value;
  return [shapeOf(control), id, type, name, labelOf(control), ...states].join();
}

export function isTypedInto(control: Element): control is HTMLInputElement {
  return control.matches("input, textarea") && TYPED_INTO.test((control as HTMLInputElement).type);
}

export function operate(control: HTMLElement): void {
  const options = { bubbles: true, cancelable: true, composed: true };
  const fire = (...types: string[]): void => {
    for (const type of types)
      control.dispatchEvent(new PointerEvent(type, { ...options, pointerType: "mouse" }));
  };
  fire(...PRESS);
  control.focus();
  fire("pointerup", "mouseup");
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = (control.selectedIndex + 1) % control.length;
    for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, options));
  } else control.click();
  if (!isTypedInto(control) || document.activeElement === document.body) return;
  // Setting `value` would go unnoticed by React, which watches for real input.
  control.select();
  document.execCommand("insertText", false, TYPED_TEXT);
  control.dispatchEvent(new KeyboardEvent("keyup", { ...options, key: TYPED_TEXT.at(-1) }));
}

/** A search form's address with a query in it shows the labels of a page of results. */
export function searchPages(): string[] {
  return [...document.forms].flatMap((form) => {
    const fields = [...form.querySelectorAll("input, textarea")].filter(isTypedInto);
    const isSearch = fields.length === 1 && /^(q|s|query|search)$/i.test(fields[0].name);
    const action = form.getAttribute("action");
    if (!isSearch || !action || /post/i.test(form.getAttribute("method") ?? "")) return [];
    const link = Object.assign(document.createElement("a"), { href: action });
    link.search = `${fields[0].name}=${TYPED_TEXT}`;
    return link.origin === location.origin ? link.href : [];
  });
}
