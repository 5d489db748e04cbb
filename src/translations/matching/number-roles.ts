// A count decides the form of the words around it, and a price may need converting, so a person must
// see either change. A number that only names something can be swapped. Nothing but the words beside
// a number tells which it is, so these rules know a few sure signs and leave all else to a person.

/** A number with the text around it, in which `BOUNDARY` stands for each tag and variable. */
export interface NumberInText {
  written: string;
  before: string;
  after: string;
}

export const BOUNDARY = "\ufffc";

const PART =
  "Chapter|Section|Appendix|Part|Figure|Fig\\.|Table|Example|Listing|Step|Version|Release|Kapitel|Abschnitt|Abbildung|Tabelle|Beispiel|Chapitre|Tableau|Exemple|Capítulo|Sección|Figura|Tabla|Ejemplo|Versión|chapter|section|version|§";
const AFTER_PART = RegExp(`(?<!\\p{L})(${PART})\\s?([A-Z]\\.|\\d+[-–])?$`, "u");
const AFTER_V = /(?<![\p{L}\d])v$/u;

const YEAR = /^(19|20)\d\d$/;
const AFTER_COPYRIGHT = /(©|\(c\)|copyright)\s*(\d{4}\s?[-–,]\s?)*$/i;
const AFTER_TIME_WORD =
  /\b(since|in|until|seit|depuis|desde|(January|February|March|April|May|June|July|August|September|October|November|December)(\s\d\d?,)?)\s(\d{4}\s?[-–]\s?)?$/i;

/** A word after a number may be what it counts, unless it is one of those that are never a noun. */
const BEFORE_NOUN =
  /^[\s\ufffc+-]*(?!(and|or|by|we|the|of|in|to|with|as|at|for|on|is|was|has)\b)\p{L}/iu;

/** A capital marks the title in "6.2 Tools", unless it starts the unit of an amount, as in "2.5 Million". */
const BEFORE_TITLE =
  /^(\s|\ufffc)+(?!Thousand|[MB]illi|Trilli|Euro|Dollar|Pound|Franc|Percent|Star|Hour|Day|Year|Mile|Kilo|Met[er]|Lit[er]|Inch|[MGT]bit)\p{Lu}\p{Ll}{2}/u;

/** Whether both numbers are a section's, a version or a year. They stand in the same words. */
export function isName(old: NumberInText, now: NumberInText): boolean {
  if (/\p{Sc}[\s\ufffc]*$/u.test(old.before) || /^[\s\ufffc]*[\p{Sc}%]/u.test(old.after))
    return false;
  return [old, now].every(namesPart) || areYears(old, now);
}

function namesPart({ written, before, after }: NumberInText): boolean {
  if (!/^[\d.]+$/.test(written) || /^\d{1,3}(\.\d{3})+$/.test(written)) return false;
  const depth = written.split(".").length;
  if (depth > 2 || AFTER_V.test(before)) return true;
  if (AFTER_PART.test(before)) return depth > 1 || !BEFORE_NOUN.test(after);
  if (depth > 1 && /^\ufffc*$/.test(before) && BEFORE_TITLE.test(after)) return true;
  // The full stop tells "2.5. Million users" from "2.5 million users".
  const start = depth > 1 ? /(^|\ufffc)([A-Z]\.)?$/ : /^\ufffc*([A-Z]\.)?$/;
  return start.test(before) && /^\.(\s|\ufffc)+(\S|$)/.test(after);
}

function areYears({ written, before, after }: NumberInText, now: NumberInText): boolean {
  if (!YEAR.test(written) || !YEAR.test(now.written)) return false;
  if (AFTER_COPYRIGHT.test(before)) return true;
  if (BEFORE_NOUN.test(after)) return false;
  const isNextYear = written.startsWith("20") && Number(now.written) - Number(written) === 1;
  return AFTER_TIME_WORD.test(before) || (isNextYear && /\p{L}\s$/u.test(before));
}

/** Whether a translation's words follow the sound of a number, as in "2025'te" and "az 5. fejezet". */
export function isInflected({ before, after }: NumberInText, locale: string): boolean {
  if (/^hu\b/.test(locale) && /(?<!\p{L})az?[\s\ufffc]+$/iu.test(before)) return true;
  return /^[-'’:]?(?![\p{sc=Han}\p{sc=Hira}\p{sc=Kana}년장절])\p{L}/u.test(after);
}
