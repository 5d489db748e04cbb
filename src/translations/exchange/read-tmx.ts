import { isSameLanguage } from "../../core/locale/negotiate.js";
import { languageTag } from "../../core/locale/tag.js";
import type { Mark, Token } from "../codes/model.js";
import { addToken } from "../codes/tokens.js";
import { readInlineId } from "./inline-id.js";
import type { ReturnedUnit } from "./unit.js";
import { readUnitId } from "./unit-id.js";
import { CONTEXT_PROPERTY, OWN_CODE } from "./write-tmx.js";
import { childrenNamed, visitElements, type XmlElement } from "./xml-elements.js";

/** Reads TMX. A memory has no direction, so the source is its text in `sourceLocale`, if that is given. */
export function readTmx(text: string, path: string, sourceLocale?: string): ReturnedUnit[] {
  const units: [date: string, unit: ReturnedUnit][] = [];
  let declared = "";
  visitElements(text, path, ["header", "tu"], (element) => {
    const { name, attributes, line } = element;
    if (name === "header") declared = attributes.get("srclang") ?? "";
    const variants = childrenNamed(element, "tuv");
    const wanted = languageTag(sourceLocale ?? declared);
    const original =
      variants.find((variant) => localeOf(variant) === wanted) ??
      variants.find((variant) => isSameLanguage(localeOf(variant), wanted));
    if (!original) return;
    const id = attributes.get("tuid") ?? "";
    const foreign = readUnitId(id) ? undefined : { context: contextOf(element) };
    for (const variant of variants.filter((each) => localeOf(each) !== localeOf(original))) {
      const [source, target] = [original, variant].map(readSegment);
      const locale = localeOf(variant) || undefined;
      const states = { isConfirmed: !foreign, isSuggestion: false };
      const unit = { line, id, locale, source, target, ...states, foreign };
      units.push([dateOf(variant) ?? dateOf(element) ?? "", unit]);
    }
  });
  // Of several translations the first is taken, and a memory keeps the corrected one beside the old.
  return units.sort(([one], [other]) => other.localeCompare(one, "en")).map(([, unit]) => unit);
}

/** TMX 1.1 has `lang`, and later versions `xml:lang`. */
function localeOf({ attributes }: XmlElement): string {
  return languageTag(attributes.get("xml:lang") ?? attributes.get("lang") ?? "");
}

function dateOf({ attributes }: XmlElement): string | undefined {
  return attributes.get("changedate") ?? attributes.get("creationdate");
}

function contextOf(unit: XmlElement): string | undefined {
  const properties = childrenNamed(unit, "prop");
  const found = properties.find(({ attributes }) => attributes.get("type") === CONTEXT_PROPERTY);
  return found && nativeCodeOf(found);
}

function nativeCodeOf({ children }: XmlElement): string {
  return children.filter((child) => typeof child === "string").join("");
}

/** `x` names a code across languages. Without it, a code goes by the markup that it holds. */
function readSegment(variant: XmlElement): Token[] {
  const tokens: Token[] = [];
  const started = new Map<string | undefined, string>();
  const counts = new Map<string, number>();
  const idOf = (element: XmlElement): string => {
    const kind = element.attributes.get("type") ?? "";
    if (kind.startsWith(OWN_CODE)) return kind.slice(OWN_CODE.length);
    const markup = `${element.name} ${nativeCodeOf(element) || kind}`;
    counts.set(markup, (counts.get(markup) ?? 0) + 1);
    return element.attributes.get("x") ?? `${markup} ${counts.get(markup)}`;
  };
  const addMark = (id: string, type: Mark["type"]): void =>
    addToken(tokens, readInlineId(id, type));

  function read({ children }: XmlElement): void {
    for (const child of children) {
      if (typeof child === "string") addToken(tokens, child);
      else if (child.name === "hi") {
        const id = idOf(child);
        addMark(id, "open");
        read(child);
        addMark(id, "close");
      } else if (child.name === "bpt") {
        const id = idOf(child);
        started.set(child.attributes.get("i"), id);
        addMark(id, "open");
      } else if (child.name === "ept")
        addMark(started.get(child.attributes.get("i")) ?? "", "close");
      // An `it` is half of a tag that reaches into another sentence, so it marks no words here.
      else if (child.name !== "it") addMark(idOf(child), "single");
    }
  }
  childrenNamed(variant, "seg").forEach(read);
  return tokens;
}
