import type { Reading } from "../../core/message/source.js";
import type { Settings, TranslationError } from "../../core/segment/options.js";
import type { Segment } from "../../core/segment/segment.js";
import { type KeyedSegments, toStringsJSON } from "../../core/segment/strings.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, textOf } from "../../core/tree/query.js";
import { Attachment } from "../../hosts/dom/attachment.js";
import { Observer } from "../../hosts/dom/observer.js";
import { createReferenceLookup } from "../../hosts/dom/references.js";
import { codeSource } from "../../translations/codes/code-string.js";
import type { Box, EditorHost, PageView } from "../bridge.js";
import type { PageString, Status } from "../protocol.js";
import { whereOf } from "../where.js";
import { HitTest } from "./hit-test.js";
import { markStatuses } from "./marks.js";
import { overflows } from "./overflow.js";
import { boxOf, elementOf, rectangleOf } from "./places.js";

/** The page's changes are passed on this often at most: soon enough to catch a brief "Copied!". */
const NOTICE_MS = 150;
/** A string nearer than this to an edge may be under a header that stays in view. */
const EDGE = 72;

/** The page in the frame, translated as the script tag would translate it. */
export class LivePage implements PageView {
  readonly #attachment: Attachment;
  readonly #observer: Observer;
  readonly #reading: Reading<PageNode>;
  readonly #host: EditorHost;
  #groups: KeyedSegments = new Map();
  #hitTest: HitTest | undefined;
  #shown: [locale: string, texts: ReadonlyMap<string, string>] | undefined;
  /** Whether each segment overflows in the source language too, at one width of the window. */
  #inSource = { width: 0, overflows: new WeakMap<Segment, boolean>() };
  #isShowing = false;
  #isNoticeDue = false;

  constructor(settings: Settings, host: EditorHost) {
    // The editor explains refusals itself.
    this.#attachment = new Attachment({ ...settings, onError() {} });
    this.#observer = new Observer(this.#attachment);
    this.#host = host;
    this.#reading = {
      spelling: settings.spelling,
      locale: "en",
      lookUpReference: createReferenceLookup(document),
      textOf,
      holdsElement: () => false,
      attributeOf: attributeValue,
    };
  }

  attach(): void {
    this.#observer.around(() => this.#attachment.attach(document, document));
    this.#observer.start();
    // Lookups reveal new strings, even in shadow roots, but only an observer sees removed ones.
    new MutationObserver(() => this.#notice()).observe(document, {
      subtree: true,
      childList: true,
    });
  }

  strings(): PageString[] {
    this.#groups = this.#observer.around(() => this.#attachment.groups());
    this.#hitTest = undefined;
    const described = toStringsJSON(this.#groups);
    return Array.from(this.#groups, ([key, segments]) => ({
      key,
      ...described[key],
      coded: codeSource(segments[0], this.#reading),
      where: whereOf(segments),
    }));
  }

  show(locale: string, texts: ReadonlyMap<string, string>): TranslationError[] {
    this.#shown = [locale, texts];
    const lookUp = (key: string): string | undefined => {
      if (!this.#isShowing) this.#notice();
      return texts.get(key);
    };
    const report = this.#observer.around(() => {
      this.#isShowing = true;
      try {
        return this.#attachment.show({ locale, lookUp });
      } finally {
        this.#isShowing = false;
      }
    });
    this.#hitTest = undefined;
    return report.errors;
  }

  mark(statuses: ReadonlyMap<string, Status>): void {
    markStatuses(this.#groups, statuses);
  }

  boxesOf(key: string): Box[] {
    return this.#groups.get(key)?.flatMap((segment) => boxOf(segment) ?? []) ?? [];
  }

  isRendered(key: string): boolean {
    return !!this.#groups.get(key)?.some(rectangleOf);
  }

  reveal(key: string): void {
    const isClear = ({ top, height }: Box): boolean =>
      top + height <= innerHeight && top >= Math.min(EDGE, scrollY);
    if (this.boxesOf(key).some(isClear)) return;
    const segment = this.#groups.get(key)?.find(rectangleOf);
    if (!segment) return;
    elementOf(segment)?.scrollIntoView({ block: "center", behavior: "instant" });
    // The segment's element may be much taller than this run.
    const top = rectangleOf(segment)?.top ?? 0;
    if (top < 0 || top > innerHeight) scrollBy({ top: top - innerHeight / 3, behavior: "instant" });
  }

  overflowing(): Set<string> {
    if (!this.#shown) return new Set();
    const [locale, texts] = this.#shown;
    if (this.#inSource.width !== innerWidth)
      this.#inSource = { width: innerWidth, overflows: new WeakMap() };
    const known = this.#inSource.overflows;
    const suspects = [...this.#groups].flatMap(([key, segments]) =>
      texts.get(key) ? segments.filter(overflows).map((segment) => ({ key, segment })) : [],
    );
    const unknown = suspects.filter(({ segment }) => !known.has(segment));
    if (unknown.length) {
      // The source shows only between two paints, so nobody sees it.
      const [left, top] = [scrollX, scrollY];
      this.show(locale, new Map());
      for (const { segment } of unknown) known.set(segment, overflows(segment));
      this.show(locale, texts);
      scrollTo({ left, top, behavior: "instant" });
    }
    return new Set(suspects.filter(({ segment }) => !known.get(segment)).map(({ key }) => key));
  }

  keyAt(event: MouseEvent): string | undefined {
    this.#hitTest ??= new HitTest(this.#groups);
    return this.#hitTest.keyAt(event);
  }

  #notice(): void {
    if (this.#isNoticeDue) return;
    this.#isNoticeDue = true;
    setTimeout(() => {
      this.#isNoticeDue = false;
      this.#host.stringsChanged();
    }, NOTICE_MS);
  }
}
