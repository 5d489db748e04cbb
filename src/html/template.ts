import { decodeHTML } from "entities/decode";
import { expectArgument } from "../arguments/expect.js";
import { countWhile } from "../memory/lists.js";
import { isSubmittedLabel } from "../plan/forms.js";
import { planLanguage, restatesLanguage, shiftOf } from "../plan/language.js";
import { planSegment } from "../plan/layout.js";
import type { Language, Outcome, Report } from "../plan/translate.js";
import { translate } from "../plan/translate.js";
import { clearPlan, wantValue } from "../plan/want.js";
import { planWriting } from "../plan/writing.js";
import type { Settings } from "../segment/options.js";
import { rootScope } from "../segment/scope.js";
import type { Segment } from "../segment/segment.js";
import type { KeyedSegments } from "../segment/strings.js";
import { groupByKey } from "../segment/strings.js";
import { Walk } from "../segment/walk.js";
import { attributeValue } from "../tree/query.js";
import { isWholePage, parseHTML } from "./parse.js";
import { serialize } from "./serialize.js";
import type { SourceNode } from "./source-node.js";
import { eachElement, sourceOf } from "./source-node.js";
import { Splicer } from "./splice.js";
import type { DataField, StructuredData } from "./structured-data.js";
import { planStructuredData, readStructuredData } from "./structured-data.js";

export const MAX_PAGE_SIZE = 32 * 2 ** 20;

export function checkPageSize(size: number): void {
  if (size > MAX_PAGE_SIZE)
    throw new RangeError("tx-native-dom: the page is larger than the limit of 32 MiB");
}

/** HTML text, parsed and segmented once, to be written in any number of languages. */
export class Template {
  readonly root: SourceNode;
  /** `<html>`, unless the text is a fragment. */
  readonly documentElement: SourceNode | undefined;
  readonly groups: KeyedSegments;
  readonly sourceLocale: string | undefined;
  /** The string values of its JSON-LD. What is planned for their attributes is written into it. */
  readonly dataFields: DataField[];
  readonly #structuredData: StructuredData[];
  readonly #html: string;
  readonly #byteOrderMark: string;
  readonly #settings: Settings;
  #lineEnds: number[] | undefined;
  #hasLocalizedParts: boolean | undefined;

  constructor(html: string, settings: Settings) {
    expectArgument(typeof html === "string", "html", "a string");
    checkPageSize(html.length);
    this.#settings = settings;
    this.#byteOrderMark = html[0] === "\ufeff" ? html[0] : "";
    this.#html = html.slice(this.#byteOrderMark.length);
    const asPage = isWholePage(html);
    this.root = parseHTML(this.#html, asPage, settings);
    this.documentElement = asPage ? this.root.querySelector("html") : undefined;
    this.sourceLocale = this.documentElement && attributeValue(this.documentElement.page, "lang");
    this.#structuredData = /ld\+json/i.test(html) ? readStructuredData(this.root) : [];
    this.dataFields = this.#structuredData.flatMap(({ fields }) => fields);
    const walk = new Walk(settings);
    walk.visit(this.root.page, rootScope(this.sourceLocale));
    this.groups = groupByKey(walk.segments, settings);
  }

  check(language: Language): Outcome {
    return translate(this.groups, language, this.#settings, (reference) => decodeHTML(reference));
  }

  /** Plans `language`, or the source. */
  plan(language: Language): Report;
  plan(language?: Language): Report | undefined;
  plan(language?: Language): Report | undefined {
    const outcome = language && this.check(language);
    clearPlan(this.root.page);
    if (!outcome) return undefined;
    for (const [segment, parts] of outcome.accepted) {
      if (!isSubmittedLabel(segment)) planSegment(segment, parts);
    }
    this.#planLocale(language.locale);
    return outcome.report;
  }

  #planLocale(locale: string): void {
    const html = this.documentElement?.page;
    const shift = shiftOf(html, locale);
    if (html) planLanguage(html, locale);
    // Most pages and locales need nothing of this walk through the whole tree.
    this.#hasLocalizedParts ??= hasLocalizedParts(this.root);
    if (this.#hasLocalizedParts || shift.direction !== shift.sourceDirection)
      planWriting(undefined, this.root.page.children, shift);
    for (const { name, attribute } of this.dataFields) {
      const isRestated = name === "inLanguage" && restatesLanguage(attribute.value ?? "", shift);
      if (isRestated) wantValue(attribute, shift.tag);
    }
  }

  /** The text that parses as the planned page, with the fewest changes that achieve it. */
  write(): string {
    this.#structuredData.forEach(planStructuredData);
    const splicer = new Splicer(this.#html);
    const text = splicer.splice(this.root);
    return this.#byteOrderMark + (splicer.isRisky ? this.#verify(text, splicer) : text);
  }

  /** Where `text` does not parse as planned, mends the body's misnesting, or spells out every tag. */
  #verify(text: string, splicer: Splicer): string {
    const spelledOut = serialize(this.root.page, this.#html);
    const isRight = (candidate: string): boolean => this.#respell(candidate) === spelledOut;
    if (isRight(text)) return text;
    const body = this.documentElement?.querySelector("body") ?? this.root;
    return [splicer.splice(this.root, body), spelledOut].find(isRight) ?? text;
  }

  /** The line on which a segment's first word stands. */
  lineOf({ owner, attribute, run }: Segment): number {
    const html = this.#html;
    let offset = attribute
      ? (sourceOf(owner).startTag?.attrs?.[attribute.name]?.startOffset ?? sourceOf(owner).start)
      : sourceOf(run.find((node) => node.holds) ?? run[0]).start;
    while (offset < html.length && " \t\r\n".includes(html[offset])) offset++;
    this.#lineEnds ??= Array.from(html.matchAll(/\r\n?|\n/g), ({ index }) => index);
    return countWhile(this.#lineEnds, (end) => end < offset) + 1;
  }

  #respell(html: string): string | undefined {
    try {
      return serialize(parseHTML(html, !!this.documentElement, this.#settings).page, html);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }
}

/** Whether an element below `<html>` states a language. */
function hasLocalizedParts(root: SourceNode): boolean {
  let isFound = false;
  eachElement(root, ({ page }) => {
    isFound ||=
      page.name !== "html" &&
      page.attributes.some(({ name }) => name === "lang" || name === "xml:lang");
  });
  return isFound;
}
