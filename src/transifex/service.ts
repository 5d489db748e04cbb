import type { StringsJSON } from "../segment/strings.js";

/** What `push` and `pull` need of Transifex, for a Native project and a file-based one alike. */
export interface Service {
  push(strings: StringsJSON, options: PushOptions): Promise<PushReport>;
  languages(): Promise<Language[]>;
  /** The translations into a listed language, by key. What is untranslated is left out. */
  pull(code: string): Promise<Map<string, string>>;
}

export interface Language {
  /** As the service spells it. */
  code: string;
  isSource?: boolean;
}

export interface PushOptions {
  /** The strings are all of the site's, and the others are to go. */
  purge?: boolean;
  dryRun?: boolean;
  /** False: a key whose string has changed loses its translations. */
  keepTranslations?: boolean;
}

export const CHANGES = ["created", "updated", "skipped", "deleted", "failed"] as const;

export type Counts = Record<(typeof CHANGES)[number], number>;

export interface PushReport {
  counts: Counts;
  /** What went wrong in a job that ran. */
  errors: string[];
}

export function countEach(count: (change: keyof Counts) => unknown): Counts {
  return Object.fromEntries(
    CHANGES.map((change) => [change, Number(count(change)) || 0]),
  ) as Counts;
}
