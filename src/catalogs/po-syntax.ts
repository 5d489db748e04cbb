import { InputError } from "../files/input-error.js";

const LINE = /^(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"(.*)"$/s;

const MAY_FOLLOW: Record<string, string[]> = {
  msgctxt: ["msgid"],
  msgid: ["msgid_plural", "msgstr"],
  msgid_plural: ["msgstr[]"],
  msgstr: ["msgctxt", "msgid"],
  "msgstr[]": ["msgstr[]", "msgctxt", "msgid"],
};

/**
 * gettext-parser reads past these faults and loses entries. Its own validation names no line for
 * most, and takes the string "constructor" for a duplicate.
 */
export function checkPOSyntax(text: string, path: string): void {
  const seen = new Set<string>();
  let previous = "msgstr";
  let identity = "";
  let entryLine = 0;
  const fail = (line: number, cause: string): never => {
    throw new InputError(`${path}:${line}: ${cause}`);
  };

  text.split("\n").forEach((raw, index) => {
    const line = raw.trim();
    if (!line || line[0] === "#") return;
    const match = LINE.exec(line);
    if (!match || /["\\]/.test(match[2].replace(/\\./gs, "")) || !(match[1] || entryLine)) {
      return fail(index + 1, 'expected a keyword and a quoted string, with \\" for a quote in it');
    }
    const keyword = match[1]?.replace(/\d+/, "");
    if (keyword) {
      if (!MAY_FOLLOW[previous].includes(keyword))
        fail(index + 1, `expected ${MAY_FOLLOW[previous].join(" or ")}`);
      if (previous.startsWith("msgstr") && !keyword.startsWith("msgstr"))
        [identity, entryLine] = ["", index + 1];
      if (keyword === "msgid") identity += "\n";
      if (previous === "msgid" && seen.size === seen.add(identity).size)
        fail(entryLine, "this msgid is there twice");
      previous = keyword;
    }
    if (previous === "msgid" || previous === "msgctxt") identity += match[2];
  });
  if (!previous.startsWith("msgstr")) fail(entryLine, "this entry has no msgstr");
}
