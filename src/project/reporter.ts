import type { Warn } from "../core/input-error.js";

/** What every command's result tells of its run. */
export interface RunResult {
  /** The command did all of its work, and found nothing that it could not accept. */
  ok: boolean;
  warnings: string[];
  /** What could not be done, though the work went on. */
  errors: string[];
}

type Kind = "note" | "warning" | "error" | "progress" | "slow-progress";

/** Hears how the work goes. A message of progress replaces the one before it. */
export type Listener = (kind: Kind, message: string) => void;

/** Collects what a command has to tell, and passes it on at once. */
export class Reporter {
  readonly #warnings = new Set<string>();
  readonly #errors: string[] = [];
  readonly #secrets = new Set<string>();
  readonly #listener: Listener;

  constructor(listener: Listener = () => {}) {
    this.#listener = (kind, message) => listener(kind, this.redact(message));
  }

  get hasFailed(): boolean {
    return this.#errors.length > 0;
  }

  /** Each warning is given once, however often its file is read. */
  readonly warn: Warn = (message) => {
    if (!this.#warnings.has(message)) this.#listener("warning", message);
    this.#warnings.add(message);
  };

  fail(message: string): void {
    this.#errors.push(message);
    this.#listener("error", message);
  }

  note(message: string): void {
    this.#listener("note", message);
  }

  /** Work that `isSlow` may take hours, so that a log should show its progress too. */
  progress(message: string, { isSlow = false } = {}): void {
    this.#listener(isSlow ? "slow-progress" : "progress", message);
  }

  /** From now on, no message shows `secret`. */
  hide(secret: string | undefined): void {
    if (secret?.trim()) this.#secrets.add(secret.trim());
  }

  redact(text: string): string {
    return [...this.#secrets].reduce((rest, secret) => rest.replaceAll(secret, "[secret]"), text);
  }

  /** A command's result: its `data`, and how the run went. */
  conclude<Data extends object>(data: Data, isAccepted = true): RunResult & Data {
    const [warnings, errors] = [[...this.#warnings], this.#errors].map((messages) =>
      messages.map((message) => this.redact(message)),
    );
    return { ok: isAccepted && !this.hasFailed, ...data, warnings, errors };
  }
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
