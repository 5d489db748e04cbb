import { Role } from "../tree/roles.js";
import type { Settings } from "./options.js";
import type { Scope } from "./scope.js";

// These count by hand because a pattern anchored at the end takes quadratic time.

export function leadingSpace(text: string, { spaces }: Settings): string {
  let end = 0;
  while (end < text.length && spaces.includes(text[end])) end++;
  return text.slice(0, end);
}

export function trailingSpace(text: string, { spaces }: Settings): string {
  let start = text.length;
  while (start && spaces.includes(text[start - 1])) start--;
  return text.slice(start);
}

export function collapse(text: string, settings: Settings, scope?: Scope): string {
  return scope && scope.mode & Role.Preformatted
    ? text.replace(/\r\n?/g, "\n")
    : text.replace(settings.collapsible, " ");
}

const PADDED_START = /(^| )((?:<(?!w?br>)[a-z][^<>]*> ?)+)/g;
const PADDED_END = / ((?:<\/[^<>]*> ?)+)( |$)/g;

/** A formatter's space inside bare tags does not show where there is space outside them too. */
export function dropPadding(markup: string): string {
  return markup
    .replace(PADDED_START, (_, space: string, tags: string) => space + tags.replaceAll("> ", ">"))
    .replace(PADDED_END, (_, tags: string, space: string) => tags.replaceAll("> ", ">") + space);
}
