/** Gives a pattern that matches `text` literally. Not every visitor's browser has `RegExp.escape`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
