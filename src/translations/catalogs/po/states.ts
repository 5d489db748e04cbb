// How a PO entry holds a state. gettext's tools drop flags that they do not know, so what is not
// gettext's own goes into the translator's comments, which they keep.

import { parseJSON, textAt } from "../../net/json.js";
import { withDismissal, writeDismissal } from "../dismissal.js";
import { type Entry, MISSING, withSuccessor } from "../entry.js";
import { fingerprint } from "../fingerprint.js";
import type { POMessage } from "./message.js";
import type { Plurals } from "./plurals.js";

const MARK = /^#\s*txdom-(draft|previous|plural|dismissed|successor):\s*(.*)$/s;
const UNQUOTED = /draft|dismissed|successor/;

type Marks = Partial<Record<"draft" | "previous" | "plural" | "dismissed" | "successor", string>>;

export function entryOf(message: POMessage, plurals: () => Plurals): Entry {
  const marks = marksOf(message);
  return withSuccessor(readState(message, marks, plurals), marks.successor);
}

function readState(message: POMessage, marks: Marks, plurals: () => Plurals): Entry {
  const { msgstr, flags, previous: previousSource } = message;
  if (!msgstr.some(Boolean)) return MISSING;
  const text = textOf(message, marks, plurals);
  // Where a form is empty, some numbers would show nothing.
  if (flags.includes("fuzzy") || msgstr.includes(""))
    return { state: "outdated", text, previousSource };
  if (!marks.draft || marks.draft !== fingerprint(msgstr.join("\0")))
    return withDismissal({ state: "translated", text }, marks.dismissed);
  const draft: Entry = { state: "draft", text, previousSource, previousText: marks.previous };
  return withDismissal(draft, marks.dismissed);
}

function textOf({ msgstr, msgid_plural }: POMessage, marks: Marks, plurals: () => Plurals): string {
  if (msgid_plural === undefined) return msgstr[0];
  const forms = marks.plural && plurals().split(marks.plural, msgid_plural, msgstr.length);
  if (marks.plural && forms?.toString() === msgstr.toString()) return marks.plural;
  return plurals().join(msgstr, msgid_plural);
}

export function withEntry(message: POMessage, entry: Entry, plurals: () => Plurals): POMessage {
  const { state, previousSource, previousText } = entry;
  const source = message.msgid_plural;
  const text = fitToGettext(entry.text);
  const isUnchanged = text === entryOf(message, plurals).text;
  const marks: Marks = {
    dismissed: writeDismissal({ ...entry, text }),
    successor: entry.successor,
  };
  let msgstr: readonly string[] = [text];
  if (source !== undefined) {
    msgstr = isUnchanged ? message.msgstr : plurals().split(text, source, message.msgstr.length);
    // ICU can say more than the forms do, such as "=0", or what fractions take.
    if (text && plurals().join(msgstr, source) !== text) marks.plural = text;
  }
  if (state === "draft") {
    marks.draft = fingerprint(msgstr.join("\0"));
    marks.previous = previousText;
  }
  return {
    ...message,
    comments: [...message.comments.filter((line) => !MARK.test(line)), ...linesOf(marks)],
    flags: withFuzzy(message.flags, state === "outdated"),
    previous: state === "outdated" || state === "draft" ? previousSource : undefined,
    msgstr,
  };
}

/** msgfmt refuses a newline at an end where the msgid has none, and stops reading at U+0000. */
function fitToGettext(text: string): string {
  return (/^\n|\n$/.test(text) ? text.trim() : text).replaceAll("\0", "\ufffd");
}

function withFuzzy(flags: readonly string[], isFuzzy: boolean): readonly string[] {
  if (flags.includes("fuzzy") === isFuzzy) return flags;
  return isFuzzy ? ["fuzzy", ...flags] : flags.filter((flag) => flag !== "fuzzy");
}

function marksOf({ comments }: POMessage): Marks {
  const marks: Marks = {};
  for (const line of comments) {
    const [, name, value] = MARK.exec(line) ?? [];
    const text = value && (UNQUOTED.test(name) ? value.trim() : textAt(parseJSON(value)));
    if (text) marks[name as keyof Marks] = text;
  }
  return marks;
}

function linesOf(marks: Marks): string[] {
  return Object.entries(marks)
    .filter(([, value]) => value)
    .map(
      ([name, value]) => `# txdom-${name}: ${UNQUOTED.test(name) ? value : JSON.stringify(value)}`,
    );
}
