import type { CodedString, Mark, Token } from "../../codes/model.js";
import { type EdgeSpaces, edgeSpacesOf, isBlank, marksIn } from "../../codes/tokens.js";
import type { Decoration } from "../../strings/decoration.js";
import { align, placesIn, type Step } from "./align.js";
import { findPadded, findTight } from "./inner-space.js";
import { type Element, type Item, layOut } from "./layout.js";

/** Says how to rewrite a translation for a new string. An old tag that is not named here is unwrapped. */
export interface Conversion {
  /** Maps the old id of each tag and variable that stays to its new id. */
  ids: Map<string, string>;
  /** Maps the old id of an element that is replaced whole to its replacement and its old text. */
  replacements: Map<string, { tokens: Token[]; text: string }>;
  /** New codes that go where the translation has this text, such as a name or a number. */
  verbatim: { id: string; text: string; tokens: Token[] }[];
  /** New codes that go at the edges. */
  before: Token[];
  after: Token[];
  /** If this is set, the translation's edges get these no-break spaces in place of their own. */
  edges?: EdgeSpaces;
  /** The new tags that have lost a space just inside them. */
  tight: Set<string>;
  /** No tag was gained, lost or renamed, but for those that were replaced. */
  keepsTags: boolean;
}

interface Span {
  element: Element;
  start: number;
  end: number;
}

/** These change what a sentence says, so a translation that cannot get them is no longer right. */
const EDITS = /^(del|ins|s|strike|sub|sup)$/;

/** These tests tell that a new tag is an old one. The surest comes first. */
const MATCH_LEVELS: ((old: Span, span: Span) => boolean)[] = [
  (old, span) => hasSameName(old, span) && old.start === span.start && old.end === span.end,
  (old, span) => old.start === span.start && old.end === span.end,
  (old, span) => hasSameName(old, span) && old.start < span.end && span.start < old.end,
];

/** Returns the conversion between two strings, if they differ in nothing but markup. */
export function alignCodes(
  old: CodedString,
  coded: CodedString,
  decoration: Decoration,
): Conversion | undefined {
  const items = layOut(coded);
  const steps = align(layOut(old), items, decoration);
  if (!steps) return undefined;
  const conversion = createConversion();
  const placed = new Set(steps.flatMap((step) => noteStep(step, conversion)));
  if (conversion.replacements.size || hasBlankEdge(old))
    conversion.edges = edgeSpacesOf(coded.tokens);
  const spans = spansOfItems(items).filter(({ element }) => !placed.has(element.code.id));
  const oldSpans = spansOfSteps(steps);
  const { gained, lost } = pairSpans(oldSpans, spans, conversion.ids);
  if ([...gained, ...lost].some(isEdit)) return undefined;
  conversion.keepsTags = !gained.length && keepNames(oldSpans, coded, conversion.ids);
  conversion.tight = findTight(withNewIds(findPadded(old.tokens), conversion.ids), coded.tokens);
  const length = placesIn(items)[items.length];
  for (const span of gained) placeGained(span, length, conversion);
  return conversion;
}

function keepNames(oldSpans: Span[], { codes }: CodedString, ids: Conversion["ids"]): boolean {
  const names = new Map(codes.map(({ id, name }) => [id, name]));
  return oldSpans.every(({ element: { code } }) => names.get(ids.get(code.id) ?? "") === code.name);
}

function withNewIds(marks: Mark[], ids: Conversion["ids"]): Mark[] {
  return marks.flatMap((mark) => {
    const id = ids.get(mark.id);
    return id ? { ...mark, id } : [];
  });
}

/** A new tag has a known place if it is empty, holds everything, or holds words that are not translated. */
function placeGained({ element, start, end }: Span, length: number, conversion: Conversion): void {
  const { tokens, text, code } = element;
  const [open, close] = [tokens[0], tokens[tokens.length - 1]];
  if (start === end) {
    if (start === 0) conversion.before.push(open, close);
    else if (end === length || !code.isOptional) conversion.after.push(open, close);
  } else if (start === 0 && end === length) {
    conversion.before.push(open);
    conversion.after.unshift(close);
  } else conversion.verbatim.push({ id: code.id, text, tokens: [open, text, close] });
}

/** Guesses a conversion between strings whose words differ, by pairing codes of one name in order. */
export function pairInOrder(old: CodedString, coded: CodedString): Conversion {
  const conversion = createConversion();
  const free = [...coded.codes];
  for (const { id, kind, name } of old.codes) {
    const at = free.findIndex(
      (code) => code.kind === kind && (kind === "variable" || code.name === name),
    );
    if (at >= 0) conversion.ids.set(id, free.splice(at, 1)[0].id);
  }
  return conversion;
}

export function createConversion(): Conversion {
  const lists = { verbatim: [], before: [], after: [] };
  return { ids: new Map(), replacements: new Map(), ...lists, tight: new Set(), keepsTags: false };
}

/** A lean string leaves out a no-break space that stands alone at its edge, as it does an icon. */
function hasBlankEdge({ tokens }: CodedString): boolean {
  return isBlank(tokens.slice(0, 1)) || isBlank(tokens.slice(-1));
}

/** Returns the ids of the new codes that the step places. */
function noteStep(step: Step, conversion: Conversion): string[] {
  switch (step.type) {
    case "replace": {
      const { old, by } = step;
      if (old.code.kind !== "pair" && by.code.kind !== "pair")
        conversion.ids.set(old.code.id, by.code.id);
      else conversion.replacements.set(old.code.id, { tokens: by.tokens, text: old.text });
      // A translation may have left out the tags around a number, which is then found by its text.
      if (old.text) conversion.verbatim.push({ id: by.code.id, text: old.text, tokens: by.tokens });
      return idsIn(by);
    }
    case "cover": {
      const { code, tokens } = step.by;
      conversion.verbatim.push({ id: code.id, text: code.shows.trim(), tokens });
      return [];
    }
    case "add":
      if (step.isAtStart) conversion.before.push(...step.added.tokens);
      else conversion.after.push(...step.added.tokens);
      return idsIn(step.added);
    case "drop": {
      const { code, text } = step.old;
      conversion.replacements.set(code.id, { tokens: code.name === "br" ? [" "] : [], text });
      return [];
    }
    default:
      return [];
  }
}

function idsIn({ tokens }: Element): string[] {
  return marksIn(tokens).map(({ id }) => id);
}

function spansOfItems(items: Item[]): Span[] {
  const places = placesIn(items);
  return items.flatMap((item, at) =>
    item.type === "element" && item.code.kind === "pair"
      ? { element: item, start: places[at], end: places[item.end] }
      : [],
  );
}

function spansOfSteps(steps: Step[]): Span[] {
  const spans = new Map<Element, Span>();
  for (const step of steps) {
    if (step.type !== "start" && step.type !== "end") continue;
    const start = spans.get(step.old)?.start ?? step.place;
    spans.set(step.old, { element: step.old, start, end: step.place });
  }
  return [...spans.values()];
}

function pairSpans(
  oldSpans: Span[],
  spans: Span[],
  ids: Map<string, string>,
): { gained: Span[]; lost: Span[] } {
  const free = new Set(spans);
  let lost = oldSpans;
  for (const isMatch of MATCH_LEVELS) {
    lost = lost.filter((old) => {
      for (const span of free) {
        if (!isMatch(old, span) || !mayBecome(old, span, oldSpans)) continue;
        ids.set(old.element.code.id, span.element.code.id);
        free.delete(span);
        return false;
      }
      return true;
    });
  }
  return { gained: [...free], lost };
}

/** A translation may have swapped two tags that were spelled alike, so they cannot become two links. */
function mayBecome(old: Span, span: Span, oldSpans: Span[]): boolean {
  if (hasSameName(old, span)) return true;
  const { markup } = old.element.code;
  const hasDouble = oldSpans.some((other) => other !== old && other.element.code.markup === markup);
  return isEdit(old) === isEdit(span) && (span.element.code.isOptional || !hasDouble);
}

function isEdit({ element }: Span): boolean {
  return EDITS.test(element.code.name);
}

function hasSameName(one: Span, other: Span): boolean {
  return one.element.code.name === other.element.code.name;
}
