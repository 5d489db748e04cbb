import type { Session } from "../protocol.js";

/** Links to the published site stay in the frame, and links to other sites open in a tab. */
export function keepLinksUsable({ baseUrl = "/", copyRoot }: Session): void {
  const published = new URL(baseUrl.replace(/\/*$/, "/"), location.origin);
  const root = copyRoot ?? published.pathname;
  addEventListener("click", (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    if (event.defaultPrevented || !link || !/^https?:$/.test(link.protocol)) return;
    const isHere = link.origin === location.origin;
    const isInSite =
      (isHere || link.origin === published.origin) &&
      `${link.pathname}/`.startsWith(published.pathname);
    // A review copy may be at another path than the site, which a link from the root does not know.
    const isInCopy =
      link.pathname.startsWith(root) &&
      (root !== "/" || !/^\//.test(link.getAttribute("href") ?? ""));
    if (isHere && (!isInSite || isInCopy || root === published.pathname)) return;
    event.preventDefault();
    if (isInSite)
      location.assign(
        root + link.pathname.slice(published.pathname.length) + link.search + link.hash,
      );
    else open(link.href, "_blank", "noopener");
  });
}
