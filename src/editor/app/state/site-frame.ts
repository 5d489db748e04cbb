import type { Stamps } from "../../protocol.js";
import { ask } from "./api.js";
import type { Workspace } from "./workspace.js";

const ADDRESS_MS = 100;
const FILES_MS = 700;

/** The frame that shows the site. The tab's address follows it, and it follows the files on disk. */
export class SiteFrame {
  readonly element = document.createElement("iframe");
  readonly #workspace: Workspace;
  #stamps: Stamps | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.element.title = "The page";
  }

  async start(): Promise<void> {
    // Before the page loads, so that no change falls between the two.
    await this.#followFiles();
    this.element.src = location.href;
    this.element.addEventListener("load", () => this.#followAddress());
    setInterval(() => this.#followAddress(), ADDRESS_MS);
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, FILES_MS));
      if (!document.hidden) await this.#followFiles();
    }
  }

  /** Settles once the page can be edited. */
  visit(path: string): Promise<void> {
    const workspace = this.#workspace;
    const left = workspace.view;
    this.element.src = path;
    return new Promise((resolve) => {
      const stop = workspace.changed.listen(() => {
        if (!workspace.view || workspace.view === left) return;
        stop();
        resolve();
      });
    });
  }

  /** A router changes the address with no event that every browser has. */
  #followAddress(): void {
    const workspace = this.#workspace;
    const address = this.element.contentDocument?.location;
    if (address?.origin !== location.origin) return;
    if (address.href !== location.href) history.replaceState(null, "", address.href);
    if (address.pathname === workspace.page.path) return;
    void workspace.prepare(address.pathname).then(() => workspace.stringsChanged());
  }

  #followFiles(): Promise<void> {
    const workspace = this.#workspace;
    return workspace.attempt("watch", async () => {
      const stamps = await ask("stamps", {});
      const before = this.#stamps;
      const hasFailed = workspace.faults.has("watch");
      this.#stamps = stamps;
      if (before && !hasFailed && JSON.stringify(stamps) === JSON.stringify(before)) return;
      void workspace.loadProgress();
      if (!before) return;
      workspace.session = await ask("session", {});
      if (stamps.served === before.served) await workspace.loadPage();
      else this.element.contentDocument?.location.reload();
    });
  }
}
