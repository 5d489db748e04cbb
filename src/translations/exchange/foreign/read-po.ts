import { parse } from "node:path";
import { decodePO } from "../../catalogs/po/charset.js";
import { isHeader, type POMessage } from "../../catalogs/po/message.js";
import { parsePO } from "../../catalogs/po/parse.js";
import { Plurals } from "../../catalogs/po/plurals.js";
import { entryOf } from "../../catalogs/po/states.js";
import type { ReturnedUnit } from "../unit.js";

const START_OF_PO = /^(?:\xef\xbb\xbf)?\s*(?:#[^\r\n]*[\r\n]\s*)*(?:msgid|msgctxt)\s+"/;

export function looksLikePO(bytes: Buffer, path: string): boolean {
  return /\.pot?$/i.test(path) || START_OF_PO.test(bytes.toString("latin1", 0, 65_536));
}

/** Reads any program's PO file. An entry with a plural is found by its `msgid_plural`. */
export function readPO(bytes: Buffer, path: string): ReturnedUnit[] {
  const { text, encoding } = decodePO(bytes, path);
  const entries: [message: POMessage, line: number][] = [];
  let next = 1;
  for (const block of parsePO(text, encoding, path)) {
    const line = next + countLineEnds(block.lead);
    next = line + countLineEnds(block.text);
    if (block.message && !block.isObsolete) entries.push([block.message, line]);
  }
  const header = entries.find(([message]) => isHeader(message))?.[0].msgstr[0] ?? "";
  const locale = /^Language:[ \t]*(\S+)/im.exec(header)?.[1];
  let known: Plurals | undefined;
  const plurals = (): Plurals => {
    known ??= new Plurals(header, locale ?? parse(path).name);
    return known;
  };
  return entries.flatMap(([message, line]): ReturnedUnit | [] => {
    if (isHeader(message)) return [];
    const { msgid, msgid_plural, msgstr, msgctxt: context } = message;
    const { state } = entryOf(message, plurals);
    const states = { isConfirmed: false, isSuggestion: state === "draft" };
    const common = { line, id: "", locale, target: [msgstr[0]], ...states };
    const foreign = { context, needsReview: state === "outdated" };
    if (msgid_plural === undefined) return { ...common, source: [msgid], foreign };
    const plural = { forms: msgstr, rule: plurals() };
    return { ...common, source: [msgid_plural], foreign: { ...foreign, plural } };
  });
}

function countLineEnds(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
