/** The frame shows only this server's pages: other sites open in a tab, and the published one here. */
export function keepLinksUsable(baseUrl: string | undefined): void {
  const published = baseUrl?.replace(/\/*$/, "/");
  addEventListener("click", (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    if (event.defaultPrevented || !link || !/^https?:$/.test(link.protocol)) return;
    if (link.origin === location.origin) return;
    event.preventDefault();
    if (published && `${link.href}/`.startsWith(published)) {
      location.assign(location.origin + link.pathname + link.search + link.hash);
    } else open(link.href, "_blank", "noopener");
  });
}
