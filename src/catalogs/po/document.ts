import { lineEndOf, readBytes } from "../catalog-file.js";
import type { Decoded } from "./charset.js";
import { decodePO, encodeLegacy, UTF_8 } from "./charset.js";
import { changedFields, fieldsWithBytes, formatMessage, rewrite } from "./format.js";
import type { Block, Message } from "./message.js";
import { EMPTY_MESSAGE, isHeader } from "./message.js";
import { parsePO, partsOf, revived } from "./parse.js";

const CONTENT_TYPE = "Content-Type: text/plain; charset=UTF-8\n";

/** An entry's place in the file, and what it should say. */
export interface Slot {
  message: Message;
  status: "live" | "obsolete" | "removed";
}

/** The entries of a PO file. It writes back every line whose meaning has not changed as it was. */
export class PODocument {
  readonly slots: Slot[] = [];
  readonly #decoded: Decoded;
  readonly #blocks: [Block, Slot | undefined][];
  readonly #added: Slot[] = [];
  readonly #header: Slot;
  readonly #hasHeader: boolean;
  readonly #lineEnd: string;
  /** Its text when it was last read or written. */
  #onDisk: string;

  constructor(path: string, language: string) {
    this.#decoded = decodePO(readBytes(path), path);
    const { text, encoding } = this.#decoded;
    this.#onDisk = text;
    this.#lineEnd = lineEndOf(text);
    this.#blocks = parsePO(text, encoding, path).map((block) => {
      const { message, isObsolete } = block;
      const slot: Slot | undefined = message && {
        message,
        status: isObsolete ? "obsolete" : "live",
      };
      if (slot) this.slots.push(slot);
      return [block, slot];
    });
    const header = this.slots.find(({ message, status }) => status === "live" && isHeader(message));
    this.#hasHeader = !!header;
    this.#header = header ?? { message: createHeader(language), status: "live" };
  }

  get header(): string {
    return this.#header.message.msgstr[0];
  }

  add(message: Message): Slot {
    const slot: Slot = { message, status: "live" };
    this.#added.push(slot);
    return slot;
  }

  /** The file's new content, unless nothing has changed. `markSaved` is to be called once it is written. */
  format(): { content: string | Buffer; markSaved: () => void } | undefined {
    const text = this.#formatEntries({ isRecoded: false });
    if (text && text === this.#onDisk) return undefined;
    const isLegacy = this.#decoded.encoding !== UTF_8;
    const content = (isLegacy && encodeLegacy(text, this.#decoded)) || this.#asUtf8(text, isLegacy);
    const markSaved = (): void => {
      this.#onDisk = text;
    };
    return { content, markSaved };
  }

  #asUtf8(text: string, isRecoded: boolean): string {
    const { message } = this.#header;
    if (!this.#hasHeader) {
      const gap = text && !/^\s/.test(text) ? this.#lineEnd : "";
      const entries = this.#formatEntries({ isRecoded });
      return formatMessage(message, this.#lineEnd) + gap + entries;
    }
    if (/charset=utf-8/i.test(this.header)) return text;
    const msgstr = /^Content-Type:/im.test(this.header)
      ? this.header.replace(/^Content-Type:.*\n?/im, CONTENT_TYPE)
      : this.header.replace(/(?<=[^\n])$/, "\n") + CONTENT_TYPE;
    this.#header.message = { ...message, msgstr: [msgstr] };
    const recoded = this.#formatEntries({ isRecoded });
    // Each save starts from the file as it was read, charset and all.
    this.#header.message = message;
    return recoded;
  }

  /** New entries go after the last one in use, as gettext keeps the obsolete ones at the end. */
  #formatEntries({ isRecoded }: { isRecoded: boolean }): string {
    const lineEnd = this.#lineEnd;
    const texts = this.#blocks.map(([block, slot]) =>
      slot?.status === "removed" ? "" : block.lead + this.#formatBlock(block, slot, isRecoded),
    );
    const added = this.#added.filter(({ status }) => status === "live");
    if (!added.length) return texts.join("");
    const end = this.#blocks.findLastIndex(([block]) => block.message && !block.isObsolete) + 1;
    const before = texts.slice(0, end).join("");
    const after = texts.slice(end).join("");
    return [
      before,
      before && !/[\r\n]/.test(before.slice(-1)) ? lineEnd : "",
      ...added.map(({ message }) => lineEnd + formatMessage(message, lineEnd)),
      /^\S/.test(after) ? lineEnd : "",
      after,
    ].join("");
  }

  #formatBlock(block: Block, slot: Slot | undefined, isRecoded: boolean): string {
    if (!block.message || !slot) return block.text;
    const fields = changedFields(block.message, slot.message);
    const staysObsolete = slot.status === "obsolete";
    if (staysObsolete && !isRecoded) return block.text;
    const text = block.isObsolete ? revived(block.text) : block.text;
    if (!fields.length && !isRecoded) return text;
    const parts = partsOf(text, this.#decoded.encoding);
    if (isRecoded) fields.push(...fieldsWithBytes(parts));
    if (staysObsolete && !fields.length) return block.text;
    const rewritten = rewrite(parts, slot.message, fields, this.#lineEnd);
    return staysObsolete ? asObsolete(rewritten) : rewritten;
  }
}

function asObsolete(text: string): string {
  return text.replace(/^#\|/gm, "#~|").replace(/^(?=[m"])/gm, "#~ ");
}

/** With the fields that `msgfmt --check` asks for. */
function createHeader(language: string): Message {
  const fields = [
    "Project-Id-Version: site",
    "PO-Revision-Date: ",
    "Last-Translator: ",
    "Language-Team: ",
    `Language: ${language.replaceAll("-", "_")}`,
    "MIME-Version: 1.0",
    CONTENT_TYPE.trim(),
    "Content-Transfer-Encoding: 8bit",
  ];
  return { ...EMPTY_MESSAGE, msgstr: [fields.map((field) => `${field}\n`).join("")] };
}
