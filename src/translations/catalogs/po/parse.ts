import { InputError, lineAt, messageOf } from "../../../core/input-error.js";
import { MergeFault, refuseConflict } from "../merge/markers.js";
import { type Block, type Field, type FieldText, identityOf, type POMessage } from "./message.js";
import { unquote } from "./quoting.js";

const SPACE = /\s*/y;
const COMMENT = /#[^\r\n]*/y;
const KEYWORD = /(msgctxt|msgid_plural|msgid|msgstr)(?:\s*\[\s*(\d+)\s*\])?(?=[\s"])/y;
const STRING = /\s*"([^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*)"/y;
const REST_OF_LINE = /[ \t]*(?:\r\n?|\n|$)/y;
/** The lines of an obsolete entry, from its msgstr to its end. */
const OBSOLETE_END = /#~[ \t]*msgstr[^\r\n]*(?:\s*#~[ \t]*(?:"|msgstr)[^\r\n]*)*/y;
const COMMENT_FIELDS: Record<string, Field> = {
  ".": "notes",
  ":": "references",
  ",": "flags",
  "|": "previous",
};
const BAD_LINE = 'expected a keyword and a quoted string, with \\" for a quote in it';
const REPEATED = "this msgid is there twice";

class Fault extends Error {
  constructor(
    readonly offset: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** Every character of `text` is in one of the blocks. */
export function parsePO(
  text: string,
  encoding: string,
  path: string,
  { allowsRepeats = false } = {},
): Block[] {
  const parser = new Parser(text, encoding);
  const blocks: Block[] = [];
  const seen = new Set<string>();
  try {
    while (parser.at < text.length) {
      const block = parser.readBlock();
      blocks.push(block);
      if (!block.message || block.isObsolete) continue;
      const identity = identityOf(block.message);
      if (seen.has(identity) && !allowsRepeats) throw new Fault(parser.keywordStart, REPEATED);
      seen.add(identity);
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    refuseConflict(text, path);
    const Kind = error.message === REPEATED ? MergeFault : InputError;
    throw new Kind(`${path}:${lineAt(text, error.offset)}: ${error.message}`);
  }
  return blocks;
}

/** Cuts the text of an entry that was read before. */
export function partsOf(text: string, encoding: string): FieldText[] {
  const parser = new Parser(text, encoding);
  parser.readBlock();
  return parser.starts.map(([field, start], at) => ({
    field,
    text: text.slice(at ? start : 0, parser.starts.at(at + 1)?.[1]),
  }));
}

/** The text that an obsolete entry had while it was in use. */
export function revived(text: string): string {
  return text.replace(/^[ \t]*#~(?:(\|)| ?)/gm, (_, bar?: string) => (bar ? "#|" : ""));
}

class Parser {
  at = 0;
  /** Where each comment and keyword of the last entry starts. */
  starts: [Field, number][] = [];
  keywordStart = 0;
  readonly #text: string;
  readonly #encoding: string;

  constructor(text: string, encoding: string) {
    this.#text = text;
    this.#encoding = encoding;
  }

  readBlock(): Block {
    const lead = this.#eat(SPACE)?.[0] ?? "";
    const start = this.at;
    this.starts = [];
    const comments = this.#readComments();
    const isObsolete = !!this.#eat(OBSOLETE_END);
    const isLive = !isObsolete && this.at < this.#text.length;
    let message = isLive ? this.#readMessage(comments) : undefined;
    this.#eat(REST_OF_LINE);
    const text = this.#text.slice(start, this.at);
    if (isObsolete) message = unlessFaulty(() => this.#inner(revived(text)).readBlock().message);
    return { lead, text, message, isObsolete };
  }

  #readComments(): Partial<Record<Field, string[]>> {
    const lines: Partial<Record<Field, string[]>> = {};
    while (this.#text[this.at] === "#" && !this.#peek(OBSOLETE_END)) {
      const field = COMMENT_FIELDS[this.#text[this.at + 1]] ?? "comments";
      this.starts.push([field, this.at]);
      const line = this.#eat(COMMENT)?.[0] ?? "";
      (lines[field] ??= []).push(field === "comments" ? line : line.slice(2).trim());
      this.#eat(SPACE);
    }
    return lines;
  }

  #readMessage(lines: Partial<Record<Field, string[]>>): POMessage {
    this.keywordStart = this.at;
    const msgctxt = this.#readField("msgctxt");
    const msgid = this.#readField("msgid") ?? this.#expected(msgctxt ? "" : "msgctxt or ", "msgid");
    const msgid_plural = this.#readField("msgid_plural");
    const { comments = [], notes = [], references = [], flags = [], previous } = lines;
    return {
      comments,
      notes,
      references,
      flags: flags.flatMap((line) => line.match(/[^\s,][^,]*/g) ?? []).map((flag) => flag.trim()),
      previous: previous && unlessFaulty(() => this.#inner(previous.join("\n")).#readSource()),
      msgctxt,
      msgid,
      msgid_plural,
      msgstr:
        msgid_plural === undefined
          ? [this.#readField("msgstr") ?? this.#expected("msgid_plural or ", "msgstr")]
          : this.#readForms(),
    };
  }

  #readSource(): string | undefined {
    this.#readField("msgctxt");
    return this.#readField("msgid");
  }

  #readForms(): string[] {
    const forms: string[] = [];
    while (!forms.length || this.#peekKeyword()?.[1] === "msgstr") {
      const index = forms.length;
      forms.push(this.#readField("msgstr", `${index}`) ?? this.#expected("", `msgstr[${index}]`));
    }
    return forms;
  }

  #readField(field: Field, index?: string): string | undefined {
    const keyword = this.#peekKeyword();
    if (keyword?.[1] !== field || keyword[2] !== index) return undefined;
    const start = keyword.index;
    this.starts.push([field, start]);
    this.at = start + keyword[0].length;
    const strings: string[] = [];
    for (let string = this.#eat(STRING); string; string = this.#eat(STRING))
      strings.push(string[1]);
    if (!strings.length) throw new Fault(start, BAD_LINE);
    try {
      return unquote(strings, this.#encoding);
    } catch (error) {
      throw new Fault(start, messageOf(error));
    }
  }

  /** This only looks ahead, so that an entry ends with its last string. */
  #peekKeyword(): RegExpExecArray | null {
    const { at } = this;
    this.#eat(SPACE);
    // A comment inside an entry has no meaning, but it does no harm.
    while (this.starts.at(-1)?.[0] !== "msgstr" && this.#eat(COMMENT)) this.#eat(SPACE);
    const keyword = this.#peek(KEYWORD);
    this.at = at;
    return keyword;
  }

  #expected(others: string, keyword: string): never {
    const found = this.#peekKeyword();
    if (found) throw new Fault(found.index, `expected ${others}${keyword}`);
    this.#eat(SPACE);
    if (this.at < this.#text.length) throw new Fault(this.at, BAD_LINE);
    throw new Fault(this.keywordStart, `this entry has no ${keyword}`);
  }

  #inner(text: string): Parser {
    return new Parser(text, this.#encoding);
  }

  #peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.#text);
  }

  #eat(pattern: RegExp): RegExpExecArray | null {
    const match = this.#peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }
}

/** A fault in text that stands in a comment is ignored, so that it never makes a file unreadable. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
