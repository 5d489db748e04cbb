import { checkLimit, MAX_REPEATS } from "./limits.js";
import { decode } from "./references.js";
import { refuse } from "./refusal.js";
import type { Part, Piece, Reading, Source, Variable } from "./source.js";
import { Use, variableText } from "./source.js";

const FIELDS = ["input", "select", "textarea"];

/** A form field must be on the page exactly once, because the form sends it. */
export function holdsField<N>({ name, node }: Piece<N>, reading: Reading<N>): boolean {
  return FIELDS.some((field) => name === field || reading.holdsElement(node, field));
}

/** Resolves the placeholders of one translation, and keeps count of them. */
export class Variables<N> {
  readonly #source: Source<N>;
  readonly #reading: Reading<N>;
  readonly #seen: boolean[];
  /** These look like placeholders, but are the page's own text. */
  #lookAlikes: Set<string> | undefined;
  #unknown: string | undefined;
  #repeats = 0;

  constructor(source: Source<N>, reading: Reading<N>) {
    this.#source = source;
    this.#reading = reading;
    this.#seen = Array<boolean>(source.variables.length);
  }

  asPart(placeholder: string, index: string): Part<N> {
    const piece = this.#source.variables[+index]?.piece;
    if (!piece) return this.asText(placeholder, index);
    const use = new Use(piece.name, "", piece);
    use.repeated = this.#isRepeat(+index);
    if (use.repeated && (this.#source.nestsVariables || holdsField(piece, this.#reading))) {
      refuse("limit", `${placeholder} cannot be repeated`);
    }
    return use;
  }

  asText(placeholder: string, index: string): string {
    const { variables, string } = this.#source;
    const variable = variables[+index];
    if (!variable) {
      this.#lookAlikes ??= new Set(string.match(this.#reading.spelling.pattern));
      if (!this.#lookAlikes.has(placeholder)) this.#unknown ??= placeholder;
      return placeholder;
    }
    // An element's text in an attribute does not count as the element.
    if (variable.piece) this.#countRepeat();
    else this.#isRepeat(+index);
    return variableText(variable, this.#reading);
  }

  /** Resolves the text of an attribute, or of a string that has no markup. */
  readValue(value: string): string {
    const { spelling, lookUpReference } = this.#reading;
    return value
      .split(spelling.pattern)
      .map((chunk, at) =>
        at % 2 ? this.asText(spelling.spell(chunk), chunk) : decode(chunk, lookUpReference, true),
      )
      .join("");
  }

  /** The placeholders in an omitted tag's URLs do not count as missing. */
  excuse({ opening }: Piece<N>): void {
    for (const [, index] of opening.matchAll(this.#reading.spelling.pattern)) {
      this.#seen[+index] = true;
    }
  }

  unusedPieces(): Piece<N>[] {
    return this.#source.variables.flatMap((variable, index) =>
      variable?.piece && !this.#seen[index] ? [variable.piece] : [],
    );
  }

  /** `hasUrls` says that the tags are the source's own, with their placeholders in them. */
  check(optional: Variable<N>[], hasUrls: boolean): void {
    const { variables } = this.#source;
    if (this.#unknown) refuse("unknown-variable", `${this.#unknown} is not in the source`);
    for (let index = 0; index < variables.length; index++) {
      const variable = variables[index];
      if (!variable || this.#seen[index] || (hasUrls && variable.url != null)) continue;
      if (!optional.includes(variable) && !variable.piece?.isIcon)
        refuse("missing-variable", `${this.#reading.spelling.spell(index)} is missing`);
    }
  }

  #isRepeat(index: number): boolean {
    const isRepeat = !!this.#seen[index];
    if (isRepeat) this.#countRepeat();
    this.#seen[index] = true;
    return isRepeat;
  }

  #countRepeat(): void {
    checkLimit(++this.#repeats, MAX_REPEATS, "repeated variables");
  }
}
