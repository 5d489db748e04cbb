import type { Entry } from "../catalogs/entry.js";
import { MISSING } from "../catalogs/entry.js";
import { codeString, looksPlain } from "../codes/code-string.js";
import type { CodedString, Form, Token } from "../codes/model.js";
import { toForms } from "../codes/to-forms.js";
import { createPlaceholder, SPELLINGS } from "../message/placeholder.js";
import { escape, IN_CONTENT } from "../message/references.js";
import { Refusal } from "../message/refusal.js";
import type { Settings } from "../segment/options.js";
import { isWordless, layOut } from "./layout.js";
import { textOf } from "./text.js";

/** The attributes that may have been translated inside a tag, whatever the options were then. */
const TRANSLATABLE =
  "title alt placeholder value href src srcset aria-label aria-description aria-placeholder aria-roledescription aria-valuetext";
const ATTRIBUTE_WITH_TEXT = /="(?!<<\d+>>")/;

/** A string that the catalogs have translations of. */
export class Donor {
  /** By the catalog's index. */
  readonly entries: (Entry | undefined)[] = [];
  readonly #settings: Settings;

  constructor(
    readonly key: string,
    readonly source: string,
    readonly context: string | undefined,
    settings: Settings,
    /** It is an attribute or an amount inside the string of `key`. */
    readonly isPart = false,
  ) {
    this.#settings = settings;
  }

  code(): CodedString {
    const { source } = this;
    const { spelling, parseAttr = [] } = this.#settings;
    const own = spelling.spell(0);
    const isUsed = (each: string): boolean => source.search(createPlaceholder(each).pattern) >= 0;
    const placeholder = [own, ...SPELLINGS].find(isUsed) ?? own;
    const names = [...TRANSLATABLE.split(" "), ...parseAttr].map((name) =>
      name.replace(/\W/g, "."),
    );
    const translatable = RegExp(`^(${names.join("|")})$`);
    return codeString(source, {
      plain: looksPlain(source, placeholder),
      placeholder,
      translatable,
    });
  }

  /** What lean keys make strings of their own: the attributes in its tags, and amounts with no word beside them. */
  parts(): Donor[] {
    if (!this.source.includes("<")) return [];
    const isOnlyAmounts = !/\p{L}/u.test(textOf(this.source));
    if (!isOnlyAmounts && !ATTRIBUTE_WITH_TEXT.test(this.source)) return [];
    const coded = this.code();
    const readers: [source: Token[], read: (form: Form) => Token[] | undefined][] = [];
    for (const { id, tokens } of coded.attributes)
      readers.push([tokens, (form) => form.attributes?.[id] ?? tokens]);
    for (const item of isOnlyAmounts ? layOut(coded) : []) {
      if (item.type === "element" && isWordless(item))
        readers.push([[item.text], (form) => textInside(item.code.id, form.tokens)]);
    }
    const forms = readers.length ? this.entries.map((entry) => firstFormOf(entry, coded)) : [];
    return readers.flatMap(([tokens, read]) => {
      const source = spell(tokens, coded);
      if (!source) return [];
      const part = new Donor(this.key, source, this.context, this.#settings, true);
      forms.forEach((form, at) => {
        const text = spell((form && read(form)) ?? [], coded);
        const { state } = this.entries[at] ?? MISSING;
        if (text) part.entries[at] = { state, text };
      });
      return part;
    });
  }
}

function firstFormOf(entry: Entry | undefined, coded: CodedString): Form | undefined {
  const forms = entry && toForms(entry.text, coded);
  return forms instanceof Refusal ? undefined : forms?.[0];
}

function textInside(id: string, tokens: Token[]): Token[] | undefined {
  const at = tokens.findIndex((token) => typeof token !== "string" && token.id === id);
  const next = tokens.at(at + 1);
  return at >= 0 && typeof next === "string" ? [next] : undefined;
}

function spell(tokens: Token[], { placeholder, variables }: CodedString): string {
  const texts = tokens.map((token) =>
    typeof token === "string"
      ? escape(token, IN_CONTENT)
      : createPlaceholder(placeholder).spell(variables[token.id]),
  );
  return texts.join("").trim();
}
