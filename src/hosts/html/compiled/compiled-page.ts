// A build writes each page in many locales, and most translations only have other words between the
// same tags. So the page is compiled once into literal text and holes, and a locale's page is that
// text with the holes filled. For example, `<p>Read <a href="/x">this</a></p>` has two holes:
//
//   <p>[Read ]<a href="/x">[this]</a></p>
//
// The translation `Lies <a href="<<0>>">das</a>` fits the string's skeleton, so its words go straight
// into them. `<a href="<<0>>">Das</a> lesen` does not fit, so it is checked and planned on the tree,
// like the page's links and its head. The splicer then visits only the elements that are marked as
// having a plan. The holes are found by planning a trial translation, so they are where the tree
// would put the words, and the result has the same bytes either way.

import { shiftOf } from "../../../core/plan/language.js";
import { planSegment } from "../../../core/plan/layout.js";
import type { Language, LookupResult, Report } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import type { Segment } from "../../../core/segment/segment.js";
import type { KeyedSegments } from "../../../core/segment/strings.js";
import type { Slice } from "../edits.js";
import { eachElement, expectPlan, type SourceNode, sourceOf } from "../source-node.js";
import type { Template } from "../template.js";
import { type Hole, holesOf, TRIAL_WORDS } from "./holes.js";
import { isPlannedApart, prepareIndependence } from "./independent.js";
import { Skeleton } from "./skeleton.js";

/** A key of the page. Its segments either have holes, or are always planned on the tree. */
interface CompiledString {
  key: string;
  skeleton: Skeleton | undefined;
  withHoles: Segment[];
  onTree: Segment[];
}

/** The words of each string, unless its translation does not fit. */
type Words = (string[] | undefined)[];

/** With `words`, `accepted` lacks the segments that those fill. */
type Checked = LookupResult & { words?: Words };

/** It stands in for its template. Only the written page has the words in holes, not the tree. */
export class CompiledPage {
  readonly #template: Template;
  readonly #strings: CompiledString[];
  /** The holes are in the order of the text. */
  readonly #holes: Hole[] = [];
  /** It is absent while the whole plan is on the tree. */
  #words: Words | undefined = [];
  #language: Language | undefined;

  /** Gives nothing for a page with carriage returns, whose line ends only the splicer keeps. */
  static of(template: Template, settings: Settings): CompiledPage | undefined {
    return template.html.includes("\r") ? undefined : new CompiledPage(template, settings);
  }

  private constructor(template: Template, { spelling }: Settings) {
    const { root, groups } = template;
    const isIndependent = prepareIndependence(root, groups);
    this.#template = template;
    this.#strings = [...groups].map(([key, segments]) => {
      const withHoles: Segment[] = [];
      const onTree: Segment[] = [];
      for (const segment of segments) {
        const mayHaveHoles = segment.string === segments[0].string && isIndependent(segment);
        (mayHaveHoles ? withHoles : onTree).push(segment);
      }
      const skeleton = withHoles.length ? new Skeleton(withHoles, spelling) : undefined;
      return { key, skeleton, withHoles, onTree };
    });
    this.#findHoles();
    for (const part of template.localizedParts)
      (part.shadow ? expectPlanThroughout : expectPlan)(sourceOf(part));
    if (template.documentElement) expectPlan(template.documentElement);
    eachElement(root, (element) => {
      if (isPlannedApart(element)) expectPlanThroughout(element);
    });
  }

  check(language: Language): Checked {
    const template = this.#template;
    const shift = shiftOf(template.documentElement?.page, language.locale);
    // Where the direction turns, each element's `dir` depends on the text that is planned in it.
    if (shift.direction !== shift.sourceDirection) return template.check(language);

    const left: KeyedSegments = new Map();
    left.dates = template.groups.dates;
    const words = this.#strings.map(({ key, skeleton, onTree }) => {
      const fitting = skeleton?.wordsOf(language.lookUp?.(key));
      if (!fitting) left.set(key, template.groups.get(key) ?? []);
      else if (onTree.length) left.set(key, onTree);
      return fitting;
    });
    const { report, accepted } = template.check(language, left);
    report.translated += words.length - left.size;
    return { report, accepted, words };
  }

  plan(language: Language, checked: Checked = this.check(language)): Report {
    const isSparse = !!this.#words;
    this.#words = checked.words;
    this.#language = language;
    for (const [{ owner, run }] of checked.words ? checked.accepted : []) {
      expectPlan(sourceOf(owner));
      for (const node of run) expectPlanThroughout(sourceOf(node));
    }
    return this.#template.plan(language, checked, isSparse);
  }

  write(): string {
    const template = this.#template;
    const words = this.#words;
    if (!words) return template.write();
    const writeFromTree = (): string => {
      const filled = this.#strings.filter((_, at) => words[at]);
      if (this.#language) this.#planOnTree(filled, this.#language);
      this.#words = undefined;
      return template.write();
    };
    return template.write({ slice: this.#prepareFilling(words), writeFromTree });
  }

  #findHoles(): void {
    const strings = this.#strings;
    const trials = new Map(strings.map(({ key, skeleton }) => [key, skeleton]));
    const lookUp = (key: string): unknown => trials.get(key)?.filledWith(TRIAL_WORDS);
    this.#planOnTree(strings, { locale: "en", lookUp });
    strings.forEach((string, at) => {
      string.withHoles = string.withHoles.filter((segment) => {
        const holes = holesOf(segment, at, this.#template.html);
        const fits = holes && holes.length === string.skeleton?.size;
        if (fits) for (const hole of holes) this.#holes.push(hole);
        else string.onTree.push(segment);
        return fits;
      });
    });
    this.#holes.sort((a, b) => a.start - b.start);
    this.#template.plan();
  }

  /** Adds to the plan those segments of `strings` that have holes. */
  #planOnTree(strings: CompiledString[], language: Language): void {
    const groups: KeyedSegments = new Map();
    for (const { key, withHoles } of strings) if (withHoles.length) groups.set(key, withHoles);
    for (const [segment, parts] of this.#template.check(language, groups).accepted)
      planSegment(segment, parts);
  }

  /** Gives a function for a range of the source text with its holes filled. The ranges must rise. */
  #prepareFilling(words: Words): Slice {
    const { html } = this.#template;
    const holes = this.#holes;
    let next = 0;
    return (start, end) => {
      let text = "";
      for (; next < holes.length && holes[next].start < end; next++) {
        const hole = holes[next];
        const typed = words[hole.string]?.[hole.place];
        const filling = typed && hole.spell(typed);
        if (!filling) continue;
        text += html.slice(start, hole.start) + filling;
        start = hole.end;
      }
      return text + html.slice(start, end);
    };
  }
}

function expectPlanThroughout(node: SourceNode): void {
  expectPlan(node);
  eachElement(node, expectPlan);
}
