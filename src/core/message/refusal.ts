export type Reason =
  | "unbalanced"
  | "unknown-element"
  | "missing-element"
  | "unknown-variable"
  | "missing-variable"
  | "unsafe-url"
  | "unsafe-move"
  | "syntax"
  | "limit";

/** This is no `Error`, as it never leaves the library and a stack trace would be costly. */
export class Refusal {
  constructor(
    readonly reason: Reason,
    readonly message: string,
  ) {}
}

export function refuse(reason: Reason, message: string): never {
  throw new Refusal(reason, message);
}

/** Returns what `work` returns, or the refusal that it throws. */
export function catchRefusal<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}
