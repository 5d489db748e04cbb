/** Why a translation is refused. */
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

/** Not an `Error`: it never leaves the library, and a stack trace costs more than the reading. */
export class Refusal {
  constructor(
    readonly reason: Reason,
    readonly message: string,
  ) {}
}

export function refuse(reason: Reason, message: string): never {
  throw new Refusal(reason, message);
}
