import { type BareText, HIDDEN, type Range, UNSPACED } from "./bare-text.js";
import type { Inquiry, Translation } from "./direction.js";

/** Models copy a word that looks like the name of a product, and build the sentence around it. */
const STAND_INS = { usual: "X", other: "QZ" };
/** A model gives this a plural, and has no reason to spell it out. */
const FIRST_NUMBER = 37;
const DASH = /^\p{Pd}/u;
const ENDING = /[\p{Terminal_Punctuation}…]\p{P}*$/u;
/** A sign between two digits, as in "2.0" or "9:30", does not end a word. */
const IN_WORD = String.raw`(?![${UNSPACED}])[\p{L}\p{M}\p{N}]|(?<=\d)[.,:](?=\d)`;
const UNIT = RegExp(String.raw`(?:${IN_WORD})+|\s+|.\p{M}*`, "gsu");

/** A word, a sign, a space or a hidden character of a translation. No tag goes inside one. */
export interface Unit {
  text: string;
  /** The indexes of the translation's pieces that start in it. */
  pieces: number[];
}

/** A model gives one answer to one text, so a stretch has a second way to be put. */
export type Phrasing = keyof typeof STAND_INS;

/** A sentence or a part of one, which the model translates by itself. */
export class Stretch implements Range {
  readonly start: number;
  readonly end: number;
  /** Until it has a translation, these are the source's. */
  units: Unit[];
  translation: Translation | undefined;
  readonly #text: string;
  readonly #standIns = new Map<string, string>();

  constructor(
    readonly bare: BareText,
    { start, end }: Range,
    readonly phrasing: Phrasing,
  ) {
    [this.start, this.end] = [start, end];
    this.#text = bare.text.slice(start, end);
    this.units = unitsOf(this.#text);
    let [name, number] = [1, FIRST_NUMBER];
    for (const character of this.#text.match(HIDDEN) ?? []) {
      const isNumber = bare.hiddenAs(character)?.isNumber && phrasing === "usual";
      let standIn: string;
      do standIn = isNumber ? `${number++}` : `${STAND_INS[phrasing]}${name++}`;
      while (this.#text.includes(standIn));
      this.#standIns.set(character, standIn);
    }
  }

  get hasWords(): boolean {
    return /\p{L}/u.test(this.#text);
  }

  get hasHidden(): boolean {
    return this.#standIns.size > 0;
  }

  /** What the model reads. Without a stand-in to vary, a label is put as a sentence, and a sentence as an item. */
  get source(): string {
    const text = this.#spell(this.start, this.end).trim();
    if (this.phrasing === "usual" || this.hasHidden) return text;
    return ENDING.test(text) ? `- ${text}` : `${text}.`;
  }

  /** Takes a translation, unless it has lost or repeated a stand-in. */
  take(translation: Translation): boolean {
    const characters = new Map([...this.#standIns].map(([one, other]) => [other, one]));
    const longestFirst = [...characters.keys()].sort((one, other) => other.length - one.length);
    const found = translation.pieces
      .join("")
      .split(RegExp(`(${longestFirst.join("|") || "$^"})(?!\\d)`));
    const units = found.flatMap((part, at) =>
      at % 2 ? { text: part, pieces: [] } : unitsOf(part),
    );
    assignPieces(units, translation.pieces);
    for (const unit of units) unit.text = characters.get(unit.text) ?? unit.text;
    const hidden = units.flatMap(({ text }) => text.match(HIDDEN) ?? []);
    if (hidden.toSorted().join() !== [...this.#standIns.keys()].toSorted().join()) return false;
    const words = this.#withoutAdditions(units);
    if (!words.length) return false;
    const [lead, trail] = [/^\s*/, /\s*$/].map((edge) => unitsOf(edge.exec(this.#text)?.[0] ?? ""));
    this.units = [...lead, ...words, ...trail];
    this.translation = translation;
    return true;
  }

  /** Its words inside `range`, and those outside it, as the source has them. */
  divide({ start, end }: Range): Record<"inside" | "outside", string[]> {
    const wordsIn = (from: number, to: number): string[] =>
      unitsOf(this.bare.text.slice(Math.max(from, this.start), Math.min(to, this.end)))
        .filter(isSolid)
        .map(({ text }) => text);
    return {
      inside: wordsIn(start, end),
      outside: [...wordsIn(0, start), ...wordsIn(end, Infinity)],
    };
  }

  /** How far a place lies from `range`. The place and the result are shares of the stretch's length. */
  distanceOf(place: number, range: Range): number {
    const shareOf = (offset: number): number => (offset - this.start) / (this.end - this.start);
    return Math.min(1, Math.max(0, shareOf(range.start) - place, place - shareOf(range.end)));
  }

  /** Asks which of the translation's pieces come from `range`. */
  inquire(range: Range): Inquiry | undefined {
    const { translation, start, end } = this;
    const [from, to] = [Math.max(range.start, start), Math.min(range.end, end)];
    const [before, words, after] = [
      this.#spell(start, from),
      this.#spell(from, to),
      this.#spell(to, end),
    ];
    return translation && { source: [before.trimStart(), words, after.trimEnd()], translation };
  }

  /** Models that have learnt from subtitles start with a dash, and end a label with a full stop. */
  #withoutAdditions(units: Unit[]): Unit[] {
    const source = this.#text.trim();
    const starts = (unit: Unit): boolean =>
      isSolid(unit) && (DASH.test(source) || !DASH.test(unit.text));
    const ends = (unit: Unit): boolean =>
      isSolid(unit) && (ENDING.test(source) || !/^[.。]$/.test(unit.text));
    return units.some(starts)
      ? units.slice(units.findIndex(starts), units.findLastIndex(ends) + 1)
      : [];
  }

  #spell(from: number, to: number): string {
    const { text } = this.bare;
    const spelled = text.slice(from, to).replace(HIDDEN, (character, at: number) => {
      const place = from + at;
      // A stand-in must not grow together with a word or another stand-in.
      const lead = /[\p{L}\p{N}\p{Co}]/u.test(text[place - 1] ?? "") ? " " : "";
      const trail = /\p{N}/u.test(text[place + 1] ?? "") ? " " : "";
      return lead + (this.#standIns.get(character) ?? "") + trail;
    });
    return spelled.replace(/\s+/g, " ");
  }
}

export function isSolid({ text }: Unit): boolean {
  return !!text.trim();
}

function unitsOf(text: string): Unit[] {
  return (text.match(UNIT) ?? []).map((unit) => ({ text: unit, pieces: [] }));
}

/** A piece belongs to the unit in which its first character after any space lies. */
function assignPieces(units: Unit[], pieces: string[]): void {
  const unitAt = units.flatMap((unit) => Array<Unit>(unit.text.length).fill(unit));
  let offset = 0;
  pieces.forEach((piece, at) => {
    unitAt.at(offset + piece.length - piece.trimStart().length)?.pieces.push(at);
    offset += piece.length;
  });
}
