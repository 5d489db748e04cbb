/** The key that Transifex Native gives a string by default. */
export function sourceKey(string: string, context?: string): string {
  return context ? `${string}::${context}` : string;
}
