import { writeAttribute } from "../../../hosts/dom/live.js";
import type { Swap } from "./regions.js";

/** Frameworks put up with strangers in the head, so the frame stands there, and the head must show. */
const STYLE = "head{display:block}";
const FRAME_STYLE =
  "all:initial;position:fixed;inset:0;width:100%;height:100%;z-index:2147483647;display:none";
/** In the cover, these would load, run or play a second time. */
const LEFT_OUT =
  "script,noscript,iframe,object,embed,audio,[autoplay],meta[http-equiv],link:not([rel~=stylesheet i])";

/**
 * Shows the translated HTML while the page below it hydrates in the source language. It is in a frame,
 * where the site's styles apply to it and the site's scripts do not find it. Its links work.
 */
export class Cover {
  readonly #root: Record<string, string | null>;
  /** The nodes that the cover shows in place of a node of the page. */
  readonly #replacements = new Map<Node, Node[]>();
  readonly #sheet = new CSSStyleSheet();
  #frame: HTMLIFrameElement | undefined;
  #veil: Animation | undefined;

  /** `root` has the attributes that `<html>` has in the translation. */
  constructor(root: Record<string, string | null>) {
    this.#root = root;
  }

  /** Covers the page as far as it is parsed, with what `swaps` and all earlier ones took out. */
  show(swaps: Swap[]): void {
    for (const { source, translated } of swaps)
      source.forEach((node, at) => this.#replacements.set(node, at ? [] : translated));
    const body = document.body as HTMLElement | null;
    if (!body || !this.#replacements.size) return;
    this.#veil ??= body.animate({ opacity: [0, 0] }, { duration: 1, fill: "both" });
    this.#frame ??= this.#open();
    const inner = this.#frame.contentDocument;
    inner?.body.replaceWith(...this.#copy(body, inner));
    this.#follow();
  }

  remove(): void {
    removeEventListener("scroll", this.#follow);
    this.#veil?.cancel();
    this.#frame?.remove();
    this.#replacements.clear();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((one) => one !== this.#sheet);
  }

  #open(): HTMLIFrameElement {
    const frame = document.createElement("iframe");
    frame.style.cssText = FRAME_STYLE;
    frame.tabIndex = -1;
    frame.ariaHidden = "true";
    // The visitor scrolls the page, and the cover follows.
    frame.setAttribute("scrolling", "no");
    addEventListener("scroll", this.#follow);
    this.#sheet.replaceSync(STYLE);
    document.adoptedStyleSheets.push(this.#sheet);
    document.head.append(frame);
    const inner = frame.contentDocument;
    if (!inner) return frame;
    // This leaves quirks mode without writing a doctype, which Trusted Types would refuse.
    inner.open();
    frame.contentWindow?.stop();
    const html = inner.importNode(document.documentElement);
    for (const [name, value] of Object.entries(this.#root)) writeAttribute(html, name, value);
    const base = Object.assign(inner.createElement("base"), { target: "_parent" });
    html.append(...this.#copy(document.head, inner), inner.createElement("body"));
    html.firstElementChild?.append(base);
    const loads = [...html.querySelectorAll("link")].map(
      (link) =>
        new Promise((resolve) => {
          for (const type of ["load", "error"]) link.addEventListener(type, resolve);
        }),
    );
    inner.replaceChildren(html);
    // A frame that had been laid out without its styles would run their transitions.
    void Promise.all(loads).then(() => {
      frame.style.display = "block";
      this.#follow();
    });
    return frame;
  }

  #copy(node: Node, inner: Document): Node[] {
    const replacements = this.#replacements.get(node);
    if (replacements) return replacements.flatMap((other) => this.#copy(other, inner));
    if (node instanceof Element && node.matches(LEFT_OUT)) return [];
    const copy = inner.importNode(node);
    for (const child of node.childNodes)
      for (const part of this.#copy(child, inner)) copy.appendChild(part);
    return [copy];
  }

  readonly #follow = (): void =>
    this.#frame?.contentWindow?.scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
}
