import { type Listener, Reporter } from "../project/reporter.js";

const REDRAW_MS = 100;
/** A log has no line to redraw, so it gets a new one this often. */
const LOG_EVERY_MS = 10_000;

/** Results go to stdout, and messages to stderr. */
export class Terminal {
  readonly reporter = new Reporter((kind, message) => this.hear(kind, message));
  #drawnAt = Date.now();
  #isProgressShown = false;

  constructor() {
    this.reporter.hide(process.env.TRANSIFEX_SECRET);
  }

  readonly hear: Listener = (kind, message) => {
    if (kind === "progress" || kind === "slow-progress") this.#showProgress(message, kind);
    else this.say(kind === "note" ? message : `${kind}: ${message}`);
  };

  say(message: string): void {
    this.#clearProgress();
    process.stderr.write(`${this.#harmless(message)}\n`);
  }

  print(...lines: string[]): void {
    this.#clearProgress();
    for (const line of lines) process.stdout.write(`${this.#harmless(line)}\n`);
  }

  printJSON(value: unknown): void {
    this.#clearProgress();
    process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
  }

  /** The first column stands to the left, and the others, which are numbers, to the right. */
  printTable(rows: (string | number)[][]): void {
    const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => `${row[at]}`.length)));
    for (const row of rows)
      this.print(
        row.map((cell, at) => `${cell}`[at ? "padStart" : "padEnd"](widths[at])).join("  "),
      );
  }

  #showProgress(text: string, kind: "progress" | "slow-progress"): void {
    const { isTTY } = process.stderr;
    if (!isTTY && kind === "progress") this.#drawnAt = Date.now();
    if (Date.now() - this.#drawnAt < (isTTY ? REDRAW_MS : LOG_EVERY_MS)) return;
    this.#drawnAt = Date.now();
    if (!isTTY) return this.say(text);
    this.#isProgressShown = true;
    process.stderr.write(`\r\x1b[K${this.#harmless(text)}`);
  }

  #clearProgress(): void {
    if (this.#isProgressShown) process.stderr.write("\r\x1b[K");
    this.#isProgressShown = false;
  }

  /** Text from pages, translators and servers must not drive the terminal or show a secret. */
  #harmless(text: string): string {
    const spell = (control: string): string => control.charCodeAt(0).toString(16).padStart(2, "0");
    return this.reporter.redact(text).replace(/\p{Cc}/gu, (control) => `\\x${spell(control)}`);
  }
}
