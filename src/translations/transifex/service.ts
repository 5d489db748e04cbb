import type { StringsJSON } from "../../core/segment/strings.js";

/** What `push` and `pull` need of Transifex, for a Native project and a file-based one alike. */
export interface Service {
  push(strings: StringsJSON, options: PushOptions): Promise<PushReport>;
  languages(): Promise<ListedLanguage[]>;
  /** The translations into a listed language, by key. What is untranslated is left out. */
  pull(code: string): Promise<Map<string, string>>;
}

export interface ListedLanguage {
  /** The code is spelled as the service spells it. */
  code: string;
  isSource?: boolean;
}

export interface PushOptions {
  /** The strings are those of the whole site, so the service should delete any others. */
  purge?: boolean;
  dryRun?: boolean;
  /** If this is false, a key whose string has changed loses its translations. */
  keepTranslations?: boolean;
}

export const CHANGES = ["created", "updated", "skipped", "deleted", "failed"] as const;

export type PushCounts = Record<(typeof CHANGES)[number], number>;

export interface PushReport {
  counts: PushCounts;
  /** What went wrong in a job that ran. */
  errors: string[];
}

export function countEach(count: (change: keyof PushCounts) => unknown): PushCounts {
  return Object.fromEntries(
    CHANGES.map((change) => [change, Number(count(change)) || 0]),
  ) as PushCounts;
}
