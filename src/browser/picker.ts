import { intlTag, languageTag } from "../locale/tag.js";
import type { LocalizeOptions } from "./options.js";

/** Without specificity, so that any rule of the owner's wins. */
const CORNER =
  ":where(.tx-picker-corner){position:fixed;bottom:1em;inset-inline-end:1em;z-index:999}";

export interface Picker {
  show(locale: string): void;
  remove(): void;
}

/** Puts a `<select>` in each place that the page marks or, if asked, in a corner. */
export function createPicker(
  names: Map<string, string | undefined>,
  { picker, pickerLabel = "Language" }: LocalizeOptions,
  choose: (locale: string) => void,
): Picker {
  const corner = document.createElement("div");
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

  function mount(): void {
    const places = [...document.querySelectorAll("[tx-picker],[data-tx-picker]")];
    if (picker && !places.length && document.body) places.push(document.body.appendChild(corner));
    selects = places.map(fill);
  }

  if (picker) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(CORNER);
    document.adoptedStyleSheets.push(sheet);
    corner.className = "tx-picker-corner";
    corner.dataset.txPicker = "";
  }
  mount();
  // Some routers replace the whole body.
  const observer = new MutationObserver(mount);
  observer.observe(document.documentElement, { childList: true });

  return {
    show(locale) {
      shown = locale;
      for (const select of selects) select.value = locale;
    },
    remove() {
      observer.disconnect();
      for (const element of [corner, ...selects]) element.remove();
    },
  };
}

function ownName(locale: string): string {
  try {
    const name = new Intl.DisplayNames(intlTag(locale), { type: "language" }).of(
      languageTag(locale),
    )!;
    return name[0].toUpperCase() + name.slice(1);
  } catch {
    return locale;
  }
}
