import type { Mark, Token } from "../codes/model.js";
import { addToken } from "../codes/tokens.js";
import { readInlineId } from "./inline-id.js";
import type { XmlElement } from "./xml-elements.js";

/** The elements that stand for one mark. What they hold is the tool's copy of markup, not words. */
const MARKS = new Map<string, Mark["type"]>([
  ["x", "single"],
  ["ph", "single"],
  ["bx", "open"],
  ["bpt", "open"],
  ["sc", "open"],
  ["ex", "close"],
  ["ept", "close"],
  ["ec", "close"],
]);

/** Reads the inline content of XLIFF 1 or 2, which may come in several parts. */
export class InlineReader {
  readonly tokens: Token[] = [];
  /** The first thing in it that is neither words nor a code. */
  fault: string | undefined;
  /** For each sentence that a tool has marked, whether it is empty. */
  readonly emptySentences: boolean[] = [];
  /** The codes' ids, by what their end elements call them. */
  readonly #started = new Map<string, string>();

  read({ children }: XmlElement): this {
    for (const child of children) {
      if (typeof child === "string") addToken(this.tokens, child);
      else this.#readElement(child);
    }
    return this;
  }

  #readElement(element: XmlElement): void {
    const { name, attributes } = element;
    const type = name === "it" ? typeOfIsolated(element) : MARKS.get(name);
    if (type) this.#addMark(element, type);
    else if (name === "g" || name === "pc") {
      this.#addMark(element, "open");
      this.read(element);
      addToken(this.tokens, readInlineId(idOf(element), "close"));
    } else if (name === "mrk") this.#readAnnotated(element);
    else if (name === "cp") this.#addCodePoint(attributes.get("hex") ?? "");
    else if (name !== "sm" && name !== "em") {
      this.fault ??= `<${name.replace(/^{.*}/, "")}> is no inline element of XLIFF`;
    }
  }

  #addMark(element: XmlElement, type: Mark["type"]): void {
    const { attributes } = element;
    const pairing = attributes.get("rid") ?? attributes.get("startRef") ?? attributes.get("id");
    const started = type === "close" ? this.#started.get(pairing ?? "") : undefined;
    const id = started ?? idOf(element);
    if (type === "open") this.#started.set(pairing ?? "", id);
    addToken(this.tokens, readInlineId(id, type));
  }

  #readAnnotated(element: XmlElement): void {
    const kind = element.attributes.get("mtype");
    // Trados keeps a tracked deletion in the text.
    if (kind === "x-sdl-deleted") return;
    if (kind === "seg") {
      const { children } = element;
      this.emptySentences.push(children.every((each) => typeof each === "string" && !each.trim()));
    }
    this.read(element);
  }

  #addCodePoint(hex: string): void {
    const codePoint = /^[\da-f]{1,6}$/i.test(hex) ? parseInt(hex, 16) : Infinity;
    if (codePoint <= 0x10ffff) addToken(this.tokens, String.fromCodePoint(codePoint));
    else this.fault ??= `<cp hex="${hex}"/> is no character`;
  }
}

function idOf({ attributes }: XmlElement): string {
  return attributes.get("copyOf") ?? attributes.get("id") ?? attributes.get("startRef") ?? "?";
}

function typeOfIsolated({ attributes }: XmlElement): Mark["type"] {
  return attributes.get("pos") === "close" ? "close" : "open";
}
