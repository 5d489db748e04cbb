import type { Stamps } from "../../protocol.js";
import type { Workspace } from "./workspace.js";

const ADDRESS_MS = 100;
const FILES_MS = 700;

interface Visit {
  path: string;
  /** The page that is being left. It may still finish loading, which is no arrival. */
  left: Document | null;
  arrival: Promise<void>;
}

/** The frame that shows the site. The tab's address follows it, and it follows the files on disk. */
export class SiteFrame {
  readonly element = document.createElement("iframe");
  readonly #workspace: Workspace;
  #stamps: Stamps | undefined;
  #visit: Visit | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.element.title = "The page";
  }

  async start(): Promise<void> {
    // The files are stamped before the page loads, so that no change falls between the two.
    await this.#followFiles();
    this.element.src = this.#workspace.store.askedPage();
    this.element.addEventListener("load", () => {
      if (this.#visit && this.#hasLeft(this.#visit.left)) this.#visit = undefined;
      this.#followAddress();
    });
    setInterval(() => this.#followAddress(), ADDRESS_MS);
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, FILES_MS));
      if (!document.hidden) await this.#followFiles();
    }
  }

  get isUnderWay(): boolean {
    return !!this.#visit;
  }

  /** Settles once the page can be edited. A visit that is under way is joined. */
  visit(path: string): Promise<void> {
    const left = this.element.contentDocument;
    if (this.#visit?.path !== path) this.#visit = { path, left, arrival: this.#load(path, left) };
    return this.#visit.arrival;
  }

  #load(path: string, left: Document | null): Promise<void> {
    const workspace = this.#workspace;
    this.element.src = path;
    return new Promise((resolve) => {
      const stop = workspace.changed.listen(() => {
        if (!this.#hasLeft(left) || !workspace.view) return;
        stop();
        resolve();
      });
    });
  }

  /** The browser's own error page has no document that can be read. */
  #hasLeft(left: Document | null): boolean {
    return !left || this.element.contentDocument !== left;
  }

  /** The address is polled, because not every browser has an event for a router's changes. */
  #followAddress(): void {
    const workspace = this.#workspace;
    const address = this.element.contentDocument?.location;
    if (address?.origin !== location.origin) return;
    const own = workspace.store.addressOf(new URL(address.href));
    if (own !== location.href) history.replaceState(null, "", own);
    if (address.pathname === workspace.page.path) return;
    void workspace.prepare(address.pathname).then(() => workspace.stringsChanged());
  }

  #followFiles(): Promise<void> {
    const workspace = this.#workspace;
    return workspace.attempt("watch", async () => {
      const stamps = await workspace.store.ask("stamps", {});
      const before = this.#stamps;
      const hasFailed = workspace.faults.has("watch");
      this.#stamps = stamps;
      if (before && !hasFailed && JSON.stringify(stamps) === JSON.stringify(before)) return;
      void workspace.loadProgress();
      if (!before) return;
      workspace.session = await workspace.store.ask("session", {});
      // The file that an action failed on may be mended now.
      workspace.faults.delete("write");
      const shown = this.element.contentDocument;
      // A frame that was loaded while the server was down holds the browser's own error page.
      if (!shown) this.element.src = workspace.store.askedPage();
      else if (stamps.served === before.served) await workspace.loadPage();
      else shown.location.reload();
    });
  }
}
