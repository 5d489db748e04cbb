import { type Entry, isSameEntry } from "../../../translations/catalogs/entry.js";
import type { Condition, Form, Token } from "../../../translations/codes/model.js";
import { writeNotation } from "../../../translations/codes/notation.js";
import { formsIfReadable } from "../../../translations/codes/to-forms.js";
import { guard } from "../../../translations/exchange/cell-guard.js";
import { writeUnitId } from "../../../translations/exchange/id-syntax.js";
import type { CopiedEntry, CopiedString } from "../../copy-files.js";
import { mainForm, pluralVariableOf, selectorOf } from "../text/forms.js";

/** What a reviewer has done to one string. It holds all that `import` needs, even if the copy changes. */
export interface Work {
  locale: string;
  source: CopiedString;
  /** The copy had this entry when the work began. */
  exported: CopiedEntry;
  entry: Entry;
  remark: string;
  isDownloaded: boolean;
}

interface Part {
  source: Token[];
  target: Token[];
  when?: Condition[];
  attribute?: string;
}

const HEADER = ["id", "source", "translation", "state", "remark", "locale"];

/** A dismissed finding alone is nothing that the owner needs to hear of. */
export function isForOwner({ entry, exported, remark }: Work): boolean {
  return !!remark.trim() || !isSameEntry(entry, exported);
}

/** Writes the work as a sheet for `txdom import`. */
export function writeSheet(works: Work[]): string {
  const quote = (cell: string): string => `"${guard(cell).replaceAll('"', '""')}"`;
  const rows = [HEADER, ...works.flatMap(rowsOf)];
  return `\ufeff${rows.map((cells) => `${cells.map(quote).join()}\r\n`).join("")}`;
}

function rowsOf({ locale, source, exported, entry, remark }: Work): string[][] {
  const { coded } = source.subject;
  const isChanged = !isSameEntry(entry, exported);
  const forms = isChanged ? formsIfReadable(entry.text, coded) : undefined;
  const parts: Part[] = forms
    ? [
        ...withDroppedCases(forms, formsIfReadable(exported.text, coded)).map(
          ({ tokens, when }) => ({ source: coded.tokens, target: tokens, when }),
        ),
        ...coded.attributes.map(({ id, tokens }) => ({
          source: tokens,
          target: forms[0].attributes?.[id] ?? tokens,
          attribute: id,
        })),
      ]
    : [{ source: coded.tokens, target: [] }];
  const state = entry.state === "translated" ? "translated" : "unread";
  const remarks = [isChanged && !forms && "Accepted as the catalog has it.", remark.trim()];
  return parts.map(({ source: from, target, when = [], attribute }, at) => [
    writeUnitId({ ...source.id, when, attribute, snapshot: exported.snapshot }),
    writeNotation(from),
    writeNotation(target),
    forms ? state : "",
    at ? "" : remarks.filter(Boolean).join(" "),
    locale,
  ]);
}

/** An import keeps a plural form that a file lacks, so one that was emptied gets the text of "other". */
function withDroppedCases(forms: Form[], before: Form[] = []): Form[] {
  const counted = pluralVariableOf(forms);
  if (!counted || counted !== pluralVariableOf(before)) return forms;
  const dropped = before.filter(
    (old) => !forms.some((form) => selectorOf(form) === selectorOf(old)),
  );
  return [...dropped.map(({ when }) => ({ ...mainForm(forms), when })), ...forms];
}
