import { InputError } from "../../core/input-error.js";
import type { Token } from "../codes/model.js";
import { isBlank } from "../codes/tokens.js";
import { InlineReader } from "./read-inline.js";
import type { ReturnedUnit } from "./unit.js";
import { digestOf, hasDigest, readUnitId } from "./unit-id.js";
import { STATES } from "./write-xliff1.js";
import { childrenNamed, visitElements, type XmlElement } from "./xml-elements.js";

const FINISHED = new Set(["translated", "reviewed", "signed-off", "final"]);
/** The values of `state-qualifier` in XLIFF 1.2 that say where a tool took a text from. */
const FILLED_IN = /^(\w+-match|\w+-suggestion|leveraged-\w+)$/;
const AWAITS_REVIEW = /^needs-(review|adaptation|l10n)/;
const UNFINISHED = "only some of its sentences are translated";

type Content = Omit<ReturnedUnit, "line" | "id" | "locale">;

/** Reads XLIFF 1 and 2. */
export function readXliff(text: string, path: string): ReturnedUnit[] {
  const units: ReturnedUnit[] = [];
  const root = visitElements(text, path, ["trans-unit", "unit"], (element, around) => {
    const content = element.name === "unit" ? readUnit(element) : readTransUnit(element);
    const id = element.attributes.get("id") ?? "";
    const target = isCopyOfSource(content) ? [] : content.target;
    units.push({ line: element.line, id, locale: localeOf(around), ...content, target });
  });
  if (root.name !== "xliff") {
    throw new InputError(
      `${path}:${root.line}: this is not XLIFF, as it starts with <${root.name}>`,
    );
  }
  return units;
}

/** Some tools never change a state, and most fill an empty target with the source. */
function isCopyOfSource({ source, target, isConfirmed }: Content): boolean {
  return !isConfirmed && hasDigest(target, digestOf(source));
}

function localeOf(around: XmlElement[]): string | undefined {
  return around
    .map(({ attributes }) => attributes.get("target-language") ?? attributes.get("trgLang"))
    .findLast(Boolean);
}

function readTransUnit(unit: XmlElement): Content {
  const target = childrenNamed(unit, "target").at(0);
  const { tokens, fault, emptySentences } = readAll(target ? [target] : []);
  const isEmpty = emptySentences.length > 0 && emptySentences.every(Boolean);
  const state = target?.attributes.get("state") ?? "";
  const isConfirmed = FINISHED.has(state) || unit.attributes.get("approved") === "yes";
  const qualifier = target?.attributes.get("state-qualifier") ?? "";
  return {
    source: readAll(childrenNamed(unit, "source")).tokens,
    target: isEmpty ? [] : tokens,
    isConfirmed,
    isSuggestion: !isConfirmed && isMarkedByTool(unit, state, qualifier),
    fault: fault ?? (!isEmpty && emptySentences.includes(true) ? UNFINISHED : undefined),
  };
}

/** Most tools leave the marks of the export on a unit that a person has edited, so only new ones count. */
function isMarkedByTool({ attributes }: XmlElement, state: string, qualifier: string): boolean {
  const exported = readUnitId(attributes.get("id") ?? "")?.snapshot?.state ?? "missing";
  if (FILLED_IN.test(qualifier) && qualifier !== STATES[exported]["state-qualifier"]) return true;
  return exported === "missing" && AWAITS_REVIEW.test(state);
}

function readUnit(unit: XmlElement): Content {
  const parts = childrenNamed(unit, "segment", "ignorable");
  const segments = childrenNamed(unit, "segment");
  const wanted = segments.filter((segment) => !isBlank(contentOf(segment, "source")));
  const filled = wanted.filter((segment) => !isBlank(contentOf(segment, "target")));
  const { tokens, fault } = readAll(targetsInOrder(parts));
  return {
    source: readAll(parts.flatMap((part) => childrenNamed(part, "source"))).tokens,
    target: filled.length ? tokens : [],
    isConfirmed: wanted.every(({ attributes }) => FINISHED.has(attributes.get("state") ?? "")),
    isSuggestion: false,
    fault: fault ?? (filled.length && filled.length < wanted.length ? UNFINISHED : undefined),
  };
}

/** What stands between sentences needs no target, and then stays as in the source. */
function targetsInOrder(parts: XmlElement[]): XmlElement[] {
  return parts
    .flatMap((part, at) => {
      const content = childrenNamed(part, "target").at(0) ?? childrenNamed(part, "source").at(0);
      return content ? { content, order: Number(content.attributes.get("order")) || at + 1 } : [];
    })
    .sort((one, other) => one.order - other.order)
    .map(({ content }) => content);
}

function contentOf(segment: XmlElement, name: string): Token[] {
  return readAll(childrenNamed(segment, name)).tokens;
}

function readAll(elements: XmlElement[]): InlineReader {
  const reader = new InlineReader();
  for (const element of elements) reader.read(element);
  return reader;
}
