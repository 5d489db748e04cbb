import { encodePath, filesServing } from "../../hosts/urls/page-files.js";
import { type Mover, type Purpose, wayTo } from "../../hosts/urls/relocator.js";
import { type Routes } from "../../hosts/urls/routes.js";

/** Makes the URLs that lead into the site relative, so that its copy works under any path. */
export class PortableUrls implements Mover {
  /**
   * `from` is the address that URLs are relative to. With `keepsLinks`, only what the page loads is
   * moved, since a router goes on using a link after it has left the page that it was relative to.
   */
  constructor(
    readonly routes: Routes,
    private readonly files: ReadonlySet<string>,
    private readonly from: URL,
    private readonly keepsLinks = false,
  ) {}

  withBase(href = ""): PortableUrls {
    const from = URL.parse(href, this.from.href);
    return from ? new PortableUrls(this.routes, this.files, from, this.keepsLinks) : this;
  }

  relocate(url: string, purpose: Purpose): string {
    const target = /^\s*([?#]|$)/.test(url) ? null : URL.parse(url, this.from.href);
    const path = target ? this.routes.pathAt(target) : undefined;
    if (!target || path === undefined || this.routes.pathAt(this.from) === undefined) return url;
    if (purpose === "link" && this.keepsLinks) return url;
    // Not every host finds a folder's index, or a page without its extension.
    const file = purpose === "link" && filesServing(path).find((each) => this.files.has(each));
    const isRelative = !/^\s*([a-z][a-z\d+.-]*:|[/\\])/i.test(url);
    if (isRelative && (!file || encodePath(file) === path)) return url;
    const wanted = this.routes.root.pathname + (file ? encodePath(file) : path);
    return wayTo(wanted, this.from.pathname) + target.search + target.hash;
  }
}
