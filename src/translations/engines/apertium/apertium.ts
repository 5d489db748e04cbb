import type { Mark, Token } from "../../codes/model.js";
import { hasLetter, joinTokens } from "../../codes/tokens.js";
import { type Engine, type EngineAnswer, Failure, type Passage } from "../engine.js";
import { chooseMode } from "./modes.js";
import { Paragraph, readDocument, writeDocument } from "./paragraph.js";
import { listModes, translateDocument } from "./program.js";

/** A passage as what is translated, and what stands unchanged between that. */
type Layout = (Paragraph | Token)[];

export function createApertium(seconds: number): Engine {
  return {
    // Loading a pair's dictionaries takes as long as translating several hundred strings.
    pace: { batchSize: 500, batchCharacters: 60_000, concurrency: 2 },
    async open(direction, stopped) {
      const mode = chooseMode(await listModes({ seconds, signal: stopped }), direction);
      return async (passages, signal) => {
        const layouts = passages.map(layOut);
        const paragraphs = layouts.flat().filter((part) => part instanceof Paragraph);
        const html = await translateDocument(writeDocument(paragraphs), mode, { seconds, signal });
        const results = readDocument(html, paragraphs);
        return layouts.map((layout) => assemble(layout, results));
      };
    },
  };
}

/**
 * The same question would get the same answer. So the second try has the words between the tags
 * translated one stretch at a time, which reads worse but loses no tag.
 */
function layOut({ tokens, codes, hints }: Passage): Layout {
  if (!hints.problem) return [new Paragraph(tokens, codes)];
  const layout: Layout = [];
  let stretch: Token[] = [];
  const endStretch = (...marks: Mark[]): void => {
    layout.push(...(hasLetter(stretch) ? [new Paragraph(stretch, codes)] : stretch), ...marks);
    stretch = [];
  };
  for (const token of tokens) {
    if (typeof token === "string" || token.type === "single") stretch.push(token);
    else endStretch(token);
  }
  endStretch();
  return layout;
}

function assemble(layout: Layout, results: Map<Paragraph, Token[]>): EngineAnswer {
  const parts = layout.map((part) => (part instanceof Paragraph ? results.get(part) : [part]));
  if (parts.includes(undefined)) return new Failure("Apertium left it out");
  return [{ tokens: joinTokens(parts.flatMap((part) => part ?? [])) }];
}
