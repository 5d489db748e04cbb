import { expectArgument } from "../../core/expect.js";
import { NONE } from "../../core/lists.js";
import { isSubmittedLabel } from "../../core/plan/forms.js";
import { planLanguage, restatesLanguage, shiftOf } from "../../core/plan/language.js";
import { planSegment } from "../../core/plan/layout.js";
import type { Language, LookupResult, Report } from "../../core/plan/translate.js";
import { translate } from "../../core/plan/translate.js";
import { clearPlan, wantValue } from "../../core/plan/want.js";
import { planWriting } from "../../core/plan/writing.js";
import type { Settings } from "../../core/segment/options.js";
import { rootScope } from "../../core/segment/scope.js";
import { groupByKey, type KeyedSegments } from "../../core/segment/strings.js";
import { Walk } from "../../core/segment/walk.js";
import type { PageNode } from "../../core/tree/node.js";
import { attributeValue, hasRole, isElement } from "../../core/tree/query.js";
import { Role } from "../../core/tree/roles.js";
import { decodeReference } from "./decode-reference.js";
import type { Slice } from "./edits.js";
import { isWholePage, parseHTML } from "./parse.js";
import { serialize } from "./serialize.js";
import { type SourceNode, sourceOf } from "./source-node.js";
import { Splicer } from "./splice.js";
import type { DataField, StructuredData } from "./structured-data.js";
import { planStructuredData, readStructuredData } from "./structured-data.js";

export const MAX_PAGE_SIZE = 32 * 2 ** 20;

export function checkPageSize(size: number): void {
  if (size > MAX_PAGE_SIZE)
    throw new RangeError("tx-native-dom: the page is larger than the limit of 32 MiB");
}

/** A compiled page has words that are in no plan, and gives them to the writer through this. */
interface Filler {
  slice: Slice;
  /** Misnested markup is verified against the tree, which must then have all the words. */
  writeFromTree(): string;
}

/** HTML text, parsed and segmented once, to be written in any number of languages. */
export class Template {
  readonly root: SourceNode;
  /** `<html>`, unless the text is a fragment. */
  readonly documentElement: SourceNode | undefined;
  readonly groups: KeyedSegments;
  readonly sourceLocale: string | undefined;
  /** These are the strings of the page's JSON-LD. Their planned values are written back into it. */
  readonly dataFields: DataField[];
  /** The source text, without a byte order mark. */
  readonly html: string;
  readonly #structuredData: StructuredData[];
  readonly #byteOrderMark: string;
  readonly #settings: Settings;
  #localizedParts: PageNode[] | undefined;

  constructor(html: string, settings: Settings) {
    expectArgument(typeof html === "string", "html", "a string");
    checkPageSize(html.length);
    this.#settings = settings;
    this.#byteOrderMark = html[0] === "\ufeff" ? html[0] : "";
    this.html = html.slice(this.#byteOrderMark.length);
    const asPage = isWholePage(html);
    this.root = parseHTML(this.html, asPage, settings);
    this.documentElement = asPage ? this.root.querySelector("html") : undefined;
    this.sourceLocale = this.documentElement && attributeValue(this.documentElement.page, "lang");
    this.#structuredData = /ld\+json/i.test(html) ? readStructuredData(this.root) : [];
    this.dataFields = this.#structuredData.flatMap(({ fields }) => fields);
    const walk = new Walk(settings);
    walk.visit(this.root.page, rootScope(this.sourceLocale));
    this.groups = groupByKey(walk, settings);
  }

  /** The elements below `<html>` that state a language, and those whose shadow may hold one. */
  get localizedParts(): PageNode[] {
    this.#localizedParts ??= findLocalizedParts(this.root.page, []);
    return this.#localizedParts;
  }

  check(language: Language, groups = this.groups): LookupResult {
    return translate(groups, language, this.#settings, decodeReference);
  }

  /**
   * Plans `language`, or the source. `checked` is the result of `check`, if that is at hand. With
   * `isSparse`, the last plan is known to be only on the elements that are marked for one.
   */
  plan(language: Language, checked?: LookupResult, isSparse?: boolean): Report;
  plan(language?: Language): Report | undefined;
  plan(
    language?: Language,
    checked = language && this.check(language),
    isSparse = false,
  ): Report | undefined {
    clearPlan(this.root.page, isSparse ? isUnplanned : undefined);
    if (!language || !checked) return undefined;
    for (const [segment, parts] of checked.accepted) {
      if (!isSubmittedLabel(segment)) planSegment(segment, parts);
    }
    this.#planLocale(language.locale);
    return checked.report;
  }

  #planLocale(locale: string): void {
    const html = this.documentElement?.page;
    const shift = shiftOf(html, locale);
    if (html) planLanguage(html, locale);
    if (shift.direction !== shift.sourceDirection)
      planWriting(undefined, this.root.page.children, shift);
    else {
      // No other element changes unless the direction turns, which saves a walk through the tree.
      for (const part of this.localizedParts) {
        if (part.shadow) planWriting(part.parent, [part], shift);
        else planWriting(part, NONE, shift);
      }
    }
    for (const { name, attribute } of this.dataFields) {
      const isRestated = name === "inLanguage" && restatesLanguage(attribute.value ?? "", shift);
      if (isRestated) wantValue(attribute, shift.tag);
    }
  }

  /** Returns text that parses as the planned page, with as few changes as possible. */
  write(filler?: Filler): string {
    this.#structuredData.forEach(planStructuredData);
    const splicer = new Splicer(this.html, filler?.slice);
    const text = splicer.splice(this.root);
    if (!splicer.isRisky) return this.#byteOrderMark + text;
    return filler?.writeFromTree() ?? this.#byteOrderMark + this.#verify(text, splicer);
  }

  /** If `text` does not parse as planned, this mends the body's nesting or spells out every tag. */
  #verify(text: string, splicer: Splicer): string {
    const spelledOut = serialize(this.root.page, this.html);
    const isRight = (candidate: string): boolean => this.#respell(candidate) === spelledOut;
    if (isRight(text)) return text;
    const body = this.documentElement?.querySelector("body") ?? this.root;
    return [splicer.splice(this.root, body), spelledOut].find(isRight) ?? text;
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

/** Tells whether an element below `<html>` has a `lang` or a `dir` of its own. */
export function statesLanguage(element: PageNode): boolean {
  return hasRole(element, Role.Localized) && element.name !== "html";
}

function findLocalizedParts({ children }: PageNode, parts: PageNode[]): PageNode[] {
  for (const child of children) {
    if (child.shadow || statesLanguage(child)) parts.push(child);
    if (!child.shadow) findLocalizedParts(child, parts);
  }
  return parts;
}

function isUnplanned(node: PageNode): boolean {
  return isElement(node) && !sourceOf(node).mayHavePlan;
}
