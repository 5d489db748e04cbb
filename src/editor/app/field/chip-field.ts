import type { Code, CodedString, Mark, Token } from "../../../translations/codes/model.js";
import { readNotation, writeNotation } from "../../../translations/codes/notation.js";
import { hasMark, joinTokens } from "../../../translations/codes/tokens.js";
import { marksOf } from "../text/marks.js";
import type { Offsets } from "./content.js";
import {
  moveSelectionOutOfChips,
  readSelection,
  readTokens,
  unitsOf,
  writeSelection,
  writeTokens,
} from "./content.js";
import { letterOf } from "./letter.js";

/** Only what was copied from a field has this type, so no other pasted text becomes chips. */
const WITH_CHIPS = "text/x-txdom-notation";

/** The browser would answer these input types with markup of its own. */
const MAKES_MARKUP =
  /^(format|insert(Paragraph|LineBreak|FromDrop|Link|.*List|Horizontal)|deleteByDrag)/;

interface Snapshot {
  tokens: Token[];
  selection: Offsets;
}

/**
 * An editable line of words and chips. The browser does the typing, so that input methods and
 * spelling checks work. Chips break its undo, so the field keeps its own history.
 */
export class ChipField {
  onChange: (tokens: Token[]) => void = () => {};
  readonly #element: HTMLElement;
  readonly #coded: CodedString;
  readonly #past: Snapshot[] = [];
  #future: Snapshot[] = [];
  #now: Snapshot;
  #isInWord = false;

  constructor(element: HTMLElement, coded: CodedString, tokens: Token[]) {
    this.#element = element;
    this.#coded = coded;
    this.#now = withCaretAtEnd(tokens);
    writeTokens(element, tokens, coded);
    element.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    element.addEventListener("input", (event) => this.#takeInput(event));
    for (const type of ["keydown", "keyup", "click"]) {
      element.addEventListener(type, () => moveSelectionOutOfChips(element));
    }
    element.addEventListener("keydown", (event) => this.#press(event));
    element.addEventListener("blur", () => this.#noteSelection());
    element.addEventListener("copy", (event) => this.#copy(event));
    element.addEventListener("cut", (event) => this.#cut(event));
    element.addEventListener("paste", (event) => this.#paste(event));
  }

  get tokens(): Token[] {
    return this.#now.tokens;
  }

  /** Takes a change that was made outside the field. */
  setTokens(tokens: Token[]): void {
    if (JSON.stringify(tokens) === JSON.stringify(this.tokens)) return;
    this.#record(withCaretAtEnd(tokens));
    writeTokens(this.#element, tokens, this.#coded);
    if (document.activeElement === this.#element) this.focus();
  }

  focus(): void {
    this.#element.focus();
    writeSelection(this.#element, this.#now.selection);
  }

  /** A pair of tags wraps the selection. If the field has one of the two, it gets the other.
   * A link that the field has already moves, while formatting may stand twice. */
  insertCode(code: Code): void {
    const marks = marksOf(code);
    const absent = marks.filter(({ id, type }) => !hasMark(this.tokens, id, type));
    if (marks.length === 1 || absent.length === 1) this.insert([absent.at(0) ?? marks[0]]);
    else this.#wrap(marks[0], marks[1], { isMoved: !code.isOptional });
  }

  insert(tokens: Token[]): void {
    const [before, , after] = this.#split();
    const caret = before.length + unitsOf(tokens).length;
    this.#change([...before, ...tokens, ...after], caret);
  }

  /** Inserts a line end or the next unused `br`, if the source has such. */
  breakLine(): void {
    const breaks = this.#coded.codes.filter(({ name }) => name === "br");
    const code = breaks.find(({ id }) => !hasMark(this.tokens, id)) ?? breaks.at(0);
    if (this.#keepsLines()) this.insert(["\n"]);
    else if (code) this.insertCode(code);
  }

  replace(tokens: Token[]): void {
    this.#change(tokens, unitsOf(tokens).length);
  }

  #wrap(open: Mark, close: Mark, { isMoved }: { isMoved: boolean }): void {
    const [before, selected, after] = this.#split().map((units) =>
      units.filter((unit) => !isMoved || typeof unit === "string" || unit.id !== open.id),
    );
    const caret = before.length + (selected.length ? selected.length + 2 : 1);
    this.#change([...before, open, ...selected, close, ...after], caret);
  }

  #split(): [before: Token[], selected: Token[], after: Token[]] {
    if (document.activeElement === this.#element) this.#noteSelection();
    const units = unitsOf(this.tokens);
    const [start, end] = this.#now.selection;
    return [units.slice(0, start), units.slice(start, end), units.slice(end)];
  }

  #noteSelection(): void {
    this.#now.selection = readSelection(this.#element) ?? this.#now.selection;
  }

  #change(tokens: Token[], caret: number): void {
    this.#record({ tokens: joinTokens(tokens), selection: [caret, caret] });
    this.#draw();
  }

  #draw(): void {
    writeTokens(this.#element, this.tokens, this.#coded);
    this.focus();
    this.onChange(this.tokens);
  }

  /** Typing the letters of one word is a single undo step. */
  #record(snapshot: Snapshot, isLetter = false): void {
    if (!isLetter || !this.#isInWord) this.#past.push(this.#now);
    this.#isInWord = isLetter;
    this.#future = [];
    this.#now = snapshot;
  }

  #travel(direction: "back" | "forward"): void {
    const [from, to] =
      direction === "back" ? [this.#past, this.#future] : [this.#future, this.#past];
    const snapshot = from.pop();
    if (!snapshot) return;
    to.push(this.#now);
    this.#now = snapshot;
    this.#isInWord = false;
    this.#draw();
  }

  #beforeInput(event: InputEvent): void {
    const { inputType } = event;
    this.#noteSelection();
    if (MAKES_MARKUP.test(inputType) || inputType.startsWith("history")) event.preventDefault();
    if (inputType === "historyUndo") this.#travel("back");
    else if (inputType === "historyRedo") this.#travel("forward");
    else if (inputType === "insertLineBreak") this.breakLine();
  }

  #takeInput({ inputType, data }: InputEvent): void {
    const tokens = readTokens(this.#element);
    const selection = readSelection(this.#element) ?? withCaretAtEnd(tokens).selection;
    this.#record({ tokens, selection }, /Text$/.test(inputType) && data !== " ");
    this.onChange(tokens);
  }

  #press(event: KeyboardEvent): void {
    const key = letterOf(event);
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["y", "z"].includes(key)) return;
    event.preventDefault();
    this.#travel(key === "y" || event.shiftKey ? "forward" : "back");
  }

  #copy(event: ClipboardEvent): void {
    event.preventDefault();
    const selected = joinTokens(this.#split()[1]);
    if (!selected.length) return;
    for (const type of ["text/plain", WITH_CHIPS])
      event.clipboardData?.setData(type, writeNotation(selected));
  }

  #cut(event: ClipboardEvent): void {
    this.#copy(event);
    this.insert([]);
  }

  #paste(event: ClipboardEvent): void {
    event.preventDefault();
    const notation = event.clipboardData?.getData(WITH_CHIPS);
    const text = (notation || event.clipboardData?.getData("text/plain") || "").replace(
      /\r\n?/g,
      "\n",
    );
    const line = this.#keepsLines() ? text : text.replace(/\n+/g, " ");
    const { plain, codes } = this.#coded;
    this.insert(!notation || (plain && !codes.length) ? [line] : readNotation(line));
  }

  /** Only a preformatted string has line ends. */
  #keepsLines(): boolean {
    return this.#coded.string.includes("\n");
  }
}

function withCaretAtEnd(tokens: Token[]): Snapshot {
  const { length } = unitsOf(tokens);
  return { tokens, selection: [length, length] };
}
