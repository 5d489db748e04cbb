export const SPELLINGS = ["<<0>>", "{{0}}", "{var0}"] as const;

export interface Placeholder {
  opener: string;
  spell(index: number | string): string;
  /** The pattern is global, and its one group is the number. */
  pattern: RegExp;
}

export function createPlaceholder(spelling: string): Placeholder {
  const [opener, closer] = spelling.split("0");
  return {
    opener,
    spell: (index) => opener + index + closer,
    pattern: RegExp(`${opener}(\\d+)${closer}`, "g"),
  };
}
