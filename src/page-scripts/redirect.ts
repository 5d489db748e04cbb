// The script of `build --redirect`. On a source page, its tag lists the page's URL in each locale.

import { saveChoice, visitorWishes } from "../browser/preference.js";
import { chooseLocale } from "../locale/negotiate.js";

const ARRIVED = "txdom-arrived";

/** Any later page was reached by a link, a reload or an edit of the address, which are choices. */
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
  if (link instanceof HTMLAnchorElement && link.origin === location.origin)
    saveChoice(link.hreflang);
}

function redirect(links: Record<string, string>): void {
  const locales = Object.keys(links);
  const locale = chooseLocale(visitorWishes(), locales);
  if (locale && locale !== locales[0])
    location.replace(links[locale] + location.search + location.hash);
}

for (const type of ["click", "auxclick"]) document.addEventListener(type, noteChoice, true);
const links = document.currentScript?.dataset.links;
if (isArrival() && links) redirect(JSON.parse(links) as Record<string, string>);
