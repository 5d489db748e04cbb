// The script of `build --redirect`. On a source page, its tag lists the page's URL in each locale.

import { chooseLocale } from "../../core/locale/negotiate.js";
import { saveChoice, visitorWishes } from "../preference.js";

const ARRIVED = "txdom-arrived";

/** Only a visit's first page redirects, since the visitor chose the address of any later one. */
function isArrival(): boolean {
  try {
    const isFirst = !sessionStorage.getItem(ARRIVED);
    sessionStorage.setItem(ARRIVED, "true");
    return isFirst && !document.referrer.startsWith(`${location.origin}/`);
  } catch {
    // Where nothing can be remembered, a visitor could never get back to the source.
    return false;
  }
}

function noteChoice(event: Event): void {
  const link = event.target instanceof Element && event.target.closest("a[hreflang]");
  if (
    link instanceof HTMLAnchorElement &&
    (link.origin === location.origin || link.closest(".tx-picker"))
  )
    saveChoice(link.hreflang);
}

function redirect(links: Record<string, string>): void {
  const locales = Object.keys(links);
  // A locale's own host shares no storage with this one, so a choice made there shows only in the referrer.
  const isFromLocale = Object.values(links).some((link) =>
    document.referrer.startsWith(`${new URL(link, location.href).origin}/`),
  );
  if (isFromLocale) return saveChoice(locales[0]);
  const locale = chooseLocale(visitorWishes(), locales);
  if (locale && locale !== locales[0])
    location.replace(links[locale] + location.search + location.hash);
}

for (const type of ["click", "auxclick"]) document.addEventListener(type, noteChoice, true);
const links = document.currentScript?.dataset.links;
if (isArrival() && links) redirect(JSON.parse(links) as Record<string, string>);
