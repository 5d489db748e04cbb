import { sep } from "node:path";

/** In a glob a backslash escapes, but on Windows people type it between folders. */
export function toGlob(typed: string, separator: string = sep): string {
  return separator === "\\" ? typed.replaceAll("\\", "/") : typed;
}
