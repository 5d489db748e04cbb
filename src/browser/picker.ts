import { ownName } from "../core/locale/name.js";
import { languageTag } from "../core/locale/tag.js";
import type { LocalizeOptions } from "./options.js";

const PLACES = "[tx-picker],[data-tx-picker]";
const CORNER = "tx-picker-corner";
/** It holds the corner, and lets the end of the page scroll clear of that. */
const ROOM = "tx-picker-room";

/** These rules override a CSS reset of `select`, but yield to the site's rules for the classes. */
const CORNER_STYLE =
  `:where(.${CORNER}){position:fixed;bottom:1em;inset-inline-end:1em;z-index:9999}` +
  `:where(.${CORNER})>select{all:revert;font-size:1rem;padding:.25em}` +
  `.${ROOM},:where(html:has(.${ROOM}))::after{content:"";position:absolute;display:block;width:1px;height:4em}`;

export interface Picker {
  /** The name of `marked` gets `mark`, which tells that it is loading or has failed. */
  show(locale: string, marked?: string, mark?: string): void;
  remove(): void;
}

/** Keeps a `<select>` in each place that the page marks or, if asked, in a corner. */
export function createPicker(
  names: Map<string, string | undefined>,
  { picker, pickerLabel = "Language" }: LocalizeOptions,
  choose: (locale: string) => void,
): Picker {
  let selects: HTMLSelectElement[] = [];
  let shown = "";
  const nameOf = (locale: string): string => names.get(locale) || ownName(locale);

  function fill(place: Element): HTMLSelectElement {
    const select = document.createElement("select");
    select.className = "tx-picker";
    select.translate = false;
    // After Back, a browser would put in the value that the page was left with.
    select.autocomplete = "off";
    select.setAttribute("aria-label", pickerLabel);
    names.forEach((_, locale) => {
      const option = new Option(nameOf(locale), locale);
      option.lang = languageTag(locale);
      select.add(option);
    });
    select.value = shown;
    select.onchange = () => choose(select.value);
    place.replaceChildren(select);
    return select;
  }

  /** A router may bring back a copy of the picker, which looks the same and does nothing. */
  function mount(): void {
    const all = [...document.querySelectorAll(PLACES)];
    const places = all.filter((place) => !picker || place.className !== CORNER);
    if (picker && !places.length && document.body) {
      places.push(all[0] ?? addCorner());
    }
    for (const place of all) if (!places.includes(place)) remove(place);
    const kept = selects;
    selects = places.map((place) => kept.find((own) => own.parentNode === place) ?? fill(place));
  }

  if (picker) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(CORNER_STYLE);
    document.adoptedStyleSheets.push(sheet);
  }
  mount();
  const observer = new MutationObserver((records) => {
    const isLost = selects.some((select) => !select.isConnected);
    if (isLost || records.some(({ addedNodes }) => [...addedNodes].some(holdsPlace))) mount();
  });
  observer.observe(document, { childList: true, subtree: true });

  return {
    show(locale, marked, mark) {
      shown = locale;
      for (const select of selects) {
        select.value = locale;
        for (const option of select.options)
          option.text = nameOf(option.value) + (option.value === marked ? mark : "");
      }
    },
    remove() {
      observer.disconnect();
      for (const select of selects) remove(select);
    },
  };
}

function addCorner(): Element {
  const room = document.createElement("div");
  const corner = room.appendChild(document.createElement("div"));
  room.className = ROOM;
  corner.className = CORNER;
  corner.dataset.txPicker = "";
  document.body.append(room);
  return corner;
}

function remove(part: Element): void {
  (part.closest(`.${ROOM}`) ?? part).remove();
}

function holdsPlace(node: Node): boolean {
  return node instanceof Element && (node.matches(PLACES) || !!node.querySelector(PLACES));
}
