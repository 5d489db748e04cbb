// A router changes the page and its address, but knows nothing of the other languages.

import { whenParsed } from "../../hydration.js";
import type { RouterData } from "./page-data.js";

const PLACES = "[tx-picker],[data-tx-picker]";

/** Keeps the picker in the page, and its links at the page that shows. */
export async function keepPicker(router: RouterData, hydrated: Promise<void>): Promise<void> {
  await whenParsed();
  // Hydration may take the picker out.
  const picker = document.querySelector(".tx-picker-floating");
  await hydrated;
  if (picker) followWithPicker(picker, router);
}

function followWithPicker(picker: Element, { homes, shown }: RouterData): void {
  function update(): void {
    const place = document.querySelector(PLACES);
    if (place ? picker.parentNode !== place : !picker.isConnected) {
      picker.classList.toggle("tx-picker-floating", !place);
      if (place) place.replaceChildren(picker);
      else document.body.append(picker);
    }
    const path = location.pathname.slice(new URL(homes[shown], location.href).pathname.length);
    for (const link of picker.querySelectorAll("a")) {
      const href = homes[link.hreflang] + path + location.search + location.hash;
      if (link.getAttribute("href") !== href) link.href = href;
    }
  }
  // Routers leave a link with these to the browser.
  for (const link of picker.querySelectorAll("a"))
    Object.assign(link, { target: "_self", rel: "external" });
  update();
  const changes = { childList: true, characterData: true, subtree: true };
  new MutationObserver(update).observe(document, changes);
  for (const type of ["pointerdown", "focusin", "click"]) picker.addEventListener(type, update);
}

/** A framework writes its own canonical and alternate links, as if the site had one language. */
export function keepHeadLinks({ homes, shown }: RouterData): void {
  const [source] = Object.keys(homes);
  function update(): void {
    const links = document.querySelectorAll<HTMLLinkElement>(
      "link[rel=canonical],link[rel=alternate][hreflang]",
    );
    for (const link of links) {
      const { href, hreflang } = link;
      const language = hreflang === "x-default" ? source : hreflang || shown;
      if (!Object.hasOwn(homes, language) || !URL.canParse(href)) continue;
      const urlOf = (home: string): string => new URL(home, href).href;
      const around = Object.values(homes)
        .map(urlOf)
        .filter((home) => href.startsWith(home));
      if (!around.length) continue;
      const path = href.slice(Math.max(...around.map(({ length }) => length)));
      const wanted = urlOf(homes[language]) + path;
      if (wanted !== href) link.href = wanted;
    }
  }
  update();
  const changes = { childList: true, subtree: true, attributeFilter: ["href"] };
  new MutationObserver(update).observe(document.head, changes);
}
