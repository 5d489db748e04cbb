export const CHECK_NAMES = [
  "number",
  "address",
  "untranslated",
  "script",
  "glossary",
  "cut-short",
  "loop",
  "invented",
  "note",
  "link",
  "same-label",
  "plural",
  "too-long",
] as const;

export type CheckName = (typeof CHECK_NAMES)[number];

/** What is likely to be wrong with a translation that the page would show all the same. */
export interface Finding {
  check: CheckName;
  message: string;
  /** The translation would mislead a reader, so a machine's draft with this finding is not kept. */
  isSerious: boolean;
}

/** A finding as its check gives it. The registry adds the name. */
export type Verdict = Omit<Finding, "check">;

export function serious(message: string): Verdict {
  return { message, isSerious: true };
}

export function doubtful(message: string): Verdict {
  return { message, isSerious: false };
}
