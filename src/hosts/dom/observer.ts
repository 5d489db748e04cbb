import { expectArgument } from "../../core/expect.js";
import type { PageNode } from "../../core/tree/node.js";
import type { Attachment } from "./attachment.js";
import { domOf, liveShadow } from "./live.js";
import { shownState } from "./shown.js";

const EVERYTHING = { subtree: true, childList: true, characterData: true, attributes: true };

/** Passes the page's changes to an attachment, but not the library's own writes. */
export class Observer {
  readonly #attachment: Attachment;
  readonly #awaited = new Set<string>();
  #observer: MutationObserver | undefined;
  #watched = new WeakSet<Node>();
  #users = 0;
  #isBusy = false;

  constructor(attachment: Attachment) {
    this.#attachment = attachment;
  }

  /** Brings the mirror up to date, runs `work`, and discards the records that it caused. */
  around<T>(work: () => T, delivered: MutationRecord[] = []): T {
    // A callback of the user's, such as `onError`, may call in again.
    if (this.#isBusy) return work();
    this.#isBusy = true;
    try {
      const records = [...delivered, ...(this.#observer?.takeRecords() ?? [])];
      if (records.length) this.#attachment.update(records);
      return work();
    } finally {
      this.#isBusy = false;
      this.#observer?.takeRecords();
      if (this.#users)
        for (const root of this.#attachment.mirror.roots.keys()) this.#watch(domOf(root));
    }
  }

  start(): () => void {
    const { mirror } = this.#attachment;
    if (mirror.roots.size) this.#expectWindow();
    let isStopped = false;
    if (!this.#users++) {
      mirror.onElement = (node) => this.#watchBeside(node);
      this.around(() => this.#attachment.refresh());
    }
    return () => {
      if (isStopped) return;
      isStopped = true;
      this.around(() => {
        if (--this.#users) return;
        this.#observer?.disconnect();
        this.#observer = undefined;
        mirror.onElement = undefined;
        this.#watched = new WeakSet();
      });
    };
  }

  /** Throws if the page is observed and `document` has no window to observe it with. */
  admit(document: Document): void {
    if (this.#users) this.#expectWindow(document);
  }

  #expectWindow(next?: Document): void {
    const canObserve = this.#observer ?? this.#view(next).MutationObserver;
    expectArgument(canObserve, "an observed document", "in a window");
  }

  #watch(tree: Node): void {
    if (this.#watched.has(tree)) return;
    this.#observer ??= new (this.#view().MutationObserver)((records) =>
      this.around(() => {}, records),
    );
    this.#watched.add(tree);
    this.#observer.observe(tree, EVERYTHING);
  }

  /** Watches an element's shadow root and omitted children, which are outside its subtree. */
  #watchBeside(node: PageNode): void {
    const { name } = node;
    const { omitted } = shownState(node);
    const shadow = liveShadow(node);
    if (shadow) this.#watch(domOf(shadow));
    if (omitted) {
      this.#attachment.mirror.index().set(omitted, node);
      this.#watch(omitted);
    }
    if (!name.includes("-") || this.#awaited.has(name)) return;
    // Upgrading a custom element may attach a shadow root, and causes no mutation record.
    this.#awaited.add(name);
    const registry = this.#view().customElements as CustomElementRegistry | undefined;
    if (!registry || registry.get(name)) return;
    registry.whenDefined(name).then(
      () => this.#users && this.around(() => this.#attachment.refresh()),
      () => {}, // Such as SVG's <font-face>, which can name no custom element.
    );
  }

  #view(next?: Document): typeof globalThis {
    const [document = next] = this.#attachment.mirror.roots.values();
    return document?.defaultView ?? globalThis;
  }
}
