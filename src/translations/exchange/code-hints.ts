import type { Code, Mark } from "../codes/model.js";
import { COUNT } from "../codes/tokens.js";

export type Meaning = "bold" | "italic" | "underlined" | "link" | "image" | "line break";

const MEANINGS = new Map<string, Meaning>([
  ["a", "link"],
  ["b", "bold"],
  ["strong", "bold"],
  ["i", "italic"],
  ["em", "italic"],
  ["u", "underlined"],
  ["img", "image"],
  ["br", "line break"],
]);

const MAX_SHOWN = 60;

/** What a translator is told of a code. It holds no markup. */
export interface Hint {
  /** Its element's name, or "variable". */
  name: string;
  meaning: Meaning | undefined;
  /** The start of the text that it stands for. */
  shows: string;
  isOptional: boolean;
}

export function hintOf({ id }: Mark, codes: Code[]): Hint {
  if (id === COUNT) return { name: "count", meaning: undefined, shows: "", isOptional: true };
  const code: Code | undefined = codes[Number(id) - 1];
  const isVariable = code ? code.kind === "variable" : /^v\d/.test(id);
  const name = (code ? code.name : !isVariable && id) || "variable";
  const characters = [...(code?.shows ?? "").replace(/\s+/g, " ").trim()];
  return {
    name,
    meaning: isVariable && name !== "img" ? undefined : MEANINGS.get(name),
    shows: characters.slice(0, MAX_SHOWN).join("") + (characters.length > MAX_SHOWN ? "…" : ""),
    isOptional: code?.isOptional ?? true,
  };
}
