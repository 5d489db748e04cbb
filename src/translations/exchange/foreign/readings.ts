// Another tool's file does not say how its text is meant: `<b>` may be a tag or words, and `%s` a
// variable or words. So a unit is read in each way that it allows, and the site decides among them.

import { createPlaceholder } from "../../../core/message/placeholder.js";
import { escape, IN_CONTENT } from "../../../core/message/references.js";
import { Refusal } from "../../../core/message/refusal.js";
import { codeString } from "../../codes/code-string.js";
import { spellingIn } from "../../codes/lexemes.js";
import type { Token } from "../../codes/model.js";
import { toForms } from "../../codes/to-forms.js";
import { joinTokens, marksIn, trimSpaces, wordsOf } from "../../codes/tokens.js";
import { NO_SUCH_ID } from "../../matching/markup/convert-forms.js";
import type { ReturnedUnit } from "../unit.js";
import { faultIn, type IdentifiedUnit } from "../unit-groups.js";

/** The units of one string: its sentence in each plural form, and then its attributes. */
export type Reading = IdentifiedUnit[];

type Content = Pick<IdentifiedUnit, "source" | "target"> &
  Partial<Pick<IdentifiedUnit, "when" | "attribute" | "fault">>;

/** These are the variables of printf, Python, Mustache, ICU and Ruby, and the elements that hold code. */
const VARIABLE =
  /%(?:\d+\$|\(\w+\))?(?:\.\d+)?[sdif](?![a-z])|\{\{\s*[\w.]+\s*\}\}|[%$]?\{\w+\}|<(code|kbd|samp|var)\b[^<>]*>[^<>]*<\/\1>/g;
const COUNTS = /^%.*[di]$|count|num|\bn\b/i;
const MARKUP = /<\/?[a-z]|&#?\w+;/i;
const SPELLING = createPlaceholder("<<0>>");

/** The likeliest reading comes first. */
export function readingsOf(unit: ReturnedUnit): Reading[] {
  const hasCodes = marksIn(unit.source).length || marksIn(unit.target).length;
  return (hasCodes ? [[renumber(unit)]] : readText(unit)).map((contents) =>
    contents.map((content) => {
      const id = { key: "", string: "", context: "", when: [] };
      const read = { ...unit, ...id, isEdited: true, ...content };
      return { ...read, fault: unit.fault ?? content.fault ?? faultIn(read, read) };
    }),
  );
}

/** Numbers another tool's codes as a string's are. Tags that only the translation has are dropped. */
function renumber({ source, target }: ReturnedUnit): Content {
  const [whole, translation] = [source, target].map(withoutHalfTags);
  const names = new Set(marksIn(whole).map(({ id }) => id));
  const ids = new Map([...names].map((name, at) => [name, `${at + 1}`]));
  const convert = (tokens: Token[]): Token[] =>
    joinTokens(
      tokens.flatMap((token): Token | [] => {
        if (typeof token === "string") return token;
        const id = ids.get(token.id) ?? (token.type === "single" && NO_SUCH_ID);
        return id ? { type: token.type, id } : [];
      }),
    );
  return { source: trimSpaces(convert(whole)), target: convert(translation) };
}

/** A tool that cuts a paragraph into sentences may leave one end of a tag in each. */
function withoutHalfTags(tokens: Token[]): Token[] {
  const [opened, closed] = (["open", "close"] as const).map(
    (type) => new Set(marksIn(tokens, type).map(({ id }) => id)),
  );
  return tokens.filter(
    (token) =>
      typeof token === "string" ||
      token.type === "single" ||
      (opened.has(token.id) && closed.has(token.id)),
  );
}

function readText(unit: ReturnedUnit): Content[][] {
  const source = wordsOf(unit.source).trim();
  const { plural } = unit.foreign ?? {};
  const targets = plural?.forms ?? [wordsOf(unit.target)];
  const read = (from: string, to: readonly string[], counter?: number): Content[] =>
    readMarkup(from, plural ? plural.rule.join(to, from) : to[0], counter);

  const readings: Content[][] = [];
  const hasOwnVariables = !!spellingIn(source);
  const variables = hasOwnVariables ? [] : namesOfVariables(source);
  if (variables.length) {
    const [from, ...to] = [source, ...targets].map((text) => withPlaceholders(text, variables));
    const counter = variables.findIndex((name) => COUNTS.test(name.replace(/ \d+$/, "")));
    readings.push(read(from, to, Math.max(counter, 0)));
  }
  if (hasOwnVariables || MARKUP.test(source)) readings.push(read(source, targets));
  // Words that have no markup in the source may have gained formatting in the translation.
  else if (MARKUP.test(targets[0])) readings.push(read(escape(source, IN_CONTENT), targets));
  return [...readings, [{ source: [source], target: [targets[0]] }]];
}

/** Variables without a name, such as `%s`, are told apart by their order. */
function namesOfVariables(text: string): string[] {
  return [...new Set(namesIn(text))];
}

function namesIn(text: string): string[] {
  let count = 0;
  return Array.from(text.matchAll(VARIABLE), ([typed]) => {
    const [, position, kind] = /^%(?:(\d+)\$)?[.\d]*([sdif])$/.exec(typed) ?? [];
    if (kind) return `%${kind} ${position || ++count}`;
    return typed.replace(/(?<=^<\w+)\s[^<>]*|^(?:\{\{)\s+|\s+(?=\}\}$)/g, (found) =>
      found.startsWith("{") ? "{{" : "",
    );
  });
}

/** A variable that the source lacks stays as it is typed, unless it is the one that was renamed. */
function withPlaceholders(text: string, variables: string[]): string {
  const names = namesIn(text);
  const lost = variables.filter((name) => !names.includes(name));
  const added = new Set(names.filter((name) => !variables.includes(name)));
  let at = 0;
  return text.replace(VARIABLE, (typed) => {
    const name = names[at++];
    const isRenamed = added.has(name) && added.size === 1 && lost.length === 1;
    const index = variables.indexOf(isRenamed ? lost[0] : name);
    return index < 0 ? typed : SPELLING.spell(index);
  });
}

/** Reads two texts in the catalog's syntax. `counter` is the variable that chooses a plural's form. */
function readMarkup(source: string, target: string, counter = 0): Content[] {
  const placeholder = (spellingIn(source) ?? SPELLING).spell(0);
  const coded = codeString(source.replace(/\s*\n\s*/g, " "), { plain: false, placeholder });
  for (const code of coded.codes) code.isNumber = coded.variables[code.id] === counter;
  const forms = toForms(target, coded);
  if (forms instanceof Refusal)
    return [{ source: coded.tokens, target: [target], fault: `${forms.reason}: ${forms.message}` }];
  return [
    ...forms.map(({ tokens, when = [] }) => ({ source: coded.tokens, target: tokens, when })),
    ...coded.attributes.flatMap(({ id, tokens }) => {
      const translated = forms[0].attributes?.[id];
      return translated ? { source: tokens, target: translated, attribute: id } : [];
    }),
  ];
}
