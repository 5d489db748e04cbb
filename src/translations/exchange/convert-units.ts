// A string may change while its units are out. These functions fit the units to the new string.

import { fromForms } from "../codes/from-forms.js";
import type { Code, CodedString, Mark, Token } from "../codes/model.js";
import { marksIn, wordsOf } from "../codes/tokens.js";
import { convertForms, convertTokens } from "../matching/markup/convert-forms.js";
import { Match } from "../matching/match.js";
import type { SiteString } from "../strings/site-string.js";
import type { IdentifiedUnit } from "./unit-groups.js";

export function matchUnit({ source }: IdentifiedUnit, string: SiteString): Match {
  const coded = string.code();
  return new Match({ ...coded, tokens: source, codes: guessCodes(source, coded) }, string, coded);
}

/** Writes the file's source in the catalog's syntax, as far as the new string's codes allow. */
export function previousSourceIn({ old, coded, conversion }: Match): string {
  const tokens = convertTokens(old.tokens, conversion);
  const text = fromForms([{ tokens }], coded);
  return typeof text === "string" ? text : wordsOf(tokens);
}

/** Leaves out the unit of an attribute that the string no longer has, or has with other words. */
export function convertUnits(
  units: IdentifiedUnit[],
  { coded, conversion }: Match,
): IdentifiedUnit[] {
  return units.flatMap((unit) => {
    if (!unit.attribute) {
      const [{ tokens, when = [] }] = convertForms([{ ...unit, tokens: unit.target }], conversion);
      return { ...unit, target: unit.target.length ? tokens : [], when };
    }
    const id = unit.attribute.replace(/^\d+/, (code) => conversion.ids.get(code) ?? "");
    const now = coded.attributes.find((attribute) => attribute.id === id);
    if (!now || wordsOf(now.tokens) !== wordsOf(unit.source)) return [];
    return { ...unit, attribute: id, target: convertTokens(unit.target, conversion) };
  });
}

/** A file does not say reliably what its codes were, so they are taken to be like today's, in order. */
function guessCodes(source: Token[], { codes }: CodedString): Code[] {
  const idsOf = (type: Mark["type"]): string[] => [
    ...new Set(marksIn(source, type).map(({ id }) => id)),
  ];
  const unknown = { name: "", markup: "", shows: "", isNumber: false, isOptional: false };
  const pairs = codes.filter(({ kind }) => kind === "pair");
  const singles = codes.filter(({ kind }) => kind !== "pair");
  return [
    ...idsOf("open").map((id, at): Code => ({ ...unknown, kind: "pair", ...pairs.at(at), id })),
    // If the counts differ, each is taken for a variable, since a line break could be dropped.
    ...idsOf("single").map((id, at, all): Code => {
      const like = all.length === singles.length ? singles[at] : undefined;
      return { ...unknown, kind: "variable", ...like, id };
    }),
  ];
}
