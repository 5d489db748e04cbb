import { ownName } from "../locale/name.js";
import { languageTag } from "../locale/tag.js";
import type { LocalizeOptions } from "./options.js";

const PLACES = "[tx-picker],[data-tx-picker]";
const CORNER = "tx-picker-corner";

/** A reset's rule for `select` gives way, and any rule of the owner's for these classes wins. */
const CORNER_STYLE =
  `:where(.${CORNER}){position:fixed;bottom:1em;inset-inline-end:1em;z-index:9999}` +
  `:where(.${CORNER})>select{all:revert;font-size:1rem;padding:.25em}`;

export interface Picker {
  show(locale: string): void;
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

  function fill(place: Element): HTMLSelectElement {
    const select = document.createElement("select");
    select.className = "tx-picker";
    select.translate = false;
    select.setAttribute("aria-label", pickerLabel);
    names.forEach((name, locale) => {
      const option = new Option(name || ownName(locale), locale);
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
      places.push(all[0] ?? document.body.appendChild(createCorner()));
    }
    for (const place of all) if (!places.includes(place)) place.remove();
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
    show(locale) {
      shown = locale;
      for (const select of selects) select.value = locale;
    },
    remove() {
      observer.disconnect();
      for (const select of selects) (select.closest(`.${CORNER}`) ?? select).remove();
    },
  };
}

function createCorner(): Element {
  const corner = document.createElement("div");
  corner.className = CORNER;
  corner.dataset.txPicker = "";
  return corner;
}

function holdsPlace(node: Node): boolean {
  return node instanceof Element && (node.matches(PLACES) || !!node.querySelector(PLACES));
}
