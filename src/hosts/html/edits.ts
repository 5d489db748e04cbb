import type { Range } from "./source-node.js";

export type Edit = [start: number, end: number, text: string];

/** Gives what is written for a range of the source text that has no edit. */
export type Slice = (start: number, end: number) => string;

/** Collects replacements in the source text, and applies them in one pass. */
export class Edits {
  readonly #html: string;
  readonly #edits: Edit[] = [];
  #isSorted = true;

  constructor(html: string) {
    this.#html = html;
  }

  replace(start: number, end: number, text: string): void {
    const edits = this.#edits;
    if (edits.length && start < edits[edits.length - 1][0]) this.#isSorted = false;
    edits.push([start, end, text]);
  }

  /**
   * Puts `text` in place of `ranges`. Whitespace at the ends that both share is not touched, so
   * that it keeps its line endings and its side of a stray tag.
   */
  replaceAll(ranges: Range[], text: string): void {
    const html = this.#html;
    let from = 0;
    let to = text.length;
    const spaceAt = (source: number, at: number): boolean =>
      html[source] === text[at] && " \t\n".includes(text[at]);
    let [start] = ranges[0];
    let last = ranges.length - 1;
    let end = ranges[last][1];
    // The shared space at the end is skipped first. It may reach through several ranges.
    for (;;) {
      while (to && end > ranges[last][0] && spaceAt(end - 1, to - 1)) {
        to--;
        end -= text[to] === "\n" && html[end - 2] === "\r" ? 2 : 1;
      }
      if (!last || end > ranges[last][0]) break;
      last--;
      end = ranges[last][1];
    }
    // The shared space at the start is skipped only within the first range.
    const firstEnd = last ? ranges[0][1] : Math.max(end, start);
    for (; from < to && start < firstEnd; from++) {
      const step = html.startsWith("\r\n", start) ? 2 : 1;
      if (!spaceAt(start + step - 1, from)) break;
      start += step;
    }
    this.replace(start, firstEnd, text.slice(from, to));
    for (let at = 1; at <= last; at++)
      this.replace(ranges[at][0], at < last ? ranges[at][1] : end, "");
  }

  apply(
    start: number,
    end: number,
    slice: Slice = (from, to) => this.#html.slice(from, to),
  ): string {
    if (!this.#isSorted) this.#edits.sort((a, b) => a[0] - b[0]);
    let result = "";
    for (const edit of this.#edits) {
      if (edit[0] > start) result += slice(start, edit[0]);
      result += edit[2];
      start = Math.max(start, edit[1]);
    }
    return result + slice(start, end);
  }
}
