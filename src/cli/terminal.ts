import type { Reporter } from "../site/read-page.js";

export const enum Exit {
  /** `check` found something. */
  Findings = 1,
  /** The command could not do all of its work. */
  Failure = 2,
}

const REDRAW_MS = 100;
let drawnAt = Date.now();
let isProgressShown = false;

const secrets = new Set<string>();

/** From now on, nothing that is said or printed shows `secret`. */
export function hideSecret(secret: string | undefined): void {
  if (secret?.trim()) secrets.add(secret.trim());
}

hideSecret(process.env.TRANSIFEX_SECRET);

/** Text from pages, translators and servers: it must not drive the terminal or show a secret. */
function harmless(text: string): string {
  let hidden = text;
  for (const secret of secrets) hidden = hidden.replaceAll(secret, "[secret]");
  return hidden.replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write("\r\x1b[K");
  isProgressShown = false;
}

/** One line that the next replaces, on a terminal only. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  isProgressShown = true;
  process.stderr.write(`\r\x1b[K${harmless(text)}`);
}

export function say(message: string): void {
  clearProgress();
  console.error(harmless(message));
}

export function print(...lines: string[]): void {
  clearProgress();
  for (const line of lines) console.log(harmless(line));
}

export function printJSON(value: unknown): void {
  clearProgress();
  console.log(JSON.stringify(value, null, 2));
}

/** The first column stands to the left, and the others, which are numbers, to the right. */
export function printTable(rows: (string | number)[][]): void {
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => `${row[column]}`.length)),
  );
  for (const row of rows) {
    print(
      row
        .map((cell, column) => `${cell}`[column ? "padStart" : "padEnd"](widths[column]))
        .join("  "),
    );
  }
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export const reporter: Reporter = {
  warn: (message) => say(`warning: ${message}`),
  fail(message) {
    say(`error: ${message}`);
    process.exitCode = Exit.Failure;
  },
  progress: (done, total) => showProgress(`${done} of ${total} pages`),
};
