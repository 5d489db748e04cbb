import { lineEndOf } from "../catalog-file.js";
import { type Decoded, decodePO, encodeLegacy, UTF_8 } from "./charset.js";
import { changedFields, fieldsWithBytes, formatMessage, rewrite } from "./format.js";
import { type Block, EMPTY_MESSAGE, isHeader, type POMessage } from "./message.js";
import { parsePO, partsOf, revived } from "./parse.js";

const CONTENT_TYPE = "Content-Type: text/plain; charset=UTF-8\n";

/** An entry's place in the file, and what it should say. */
export interface Slot {
  message: POMessage;
  status: "live" | "obsolete" | "removed";
}

export interface Formatted {
  isChanged: boolean;
  content: () => string | Buffer;
  markSaved: () => void;
}

/** The entries of a PO file. It writes back every line whose meaning has not changed as it was. */
export class PODocument {
  readonly slots: Slot[] = [];
  readonly #decoded: Decoded;
  readonly #blocks: [Block, Slot | undefined][];
  readonly #inFile: Set<Slot>;
  /** The entries in use, in the order that places the new ones. */
  #order: readonly Slot[] = [];
  readonly #header: Slot;
  readonly #hasHeader: boolean;
  readonly #lineEnd: string;
  /** Its text when it was last read or written. */
  #onDisk: string;

  constructor(path: string, bytes: Buffer, language: string) {
    this.#decoded = decodePO(bytes, path);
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
    this.#inFile = new Set(this.slots);
    const header = this.slots.find(({ message, status }) => status === "live" && isHeader(message));
    this.#hasHeader = !!header;
    this.#header = header ?? { message: createHeader(language), status: "live" };
  }

  get header(): string {
    return this.#header.message.msgstr[0];
  }

  isNew(slot: Slot): boolean {
    return !this.#inFile.has(slot);
  }

  /** Takes the other branch's header if this one's is as it was. */
  mergeHeader(theirs: PODocument, base: PODocument | undefined): void {
    const isSameCharset = this.#decoded.label === theirs.#decoded.label;
    if (this.header === base?.header && isSameCharset)
      this.#header.message = theirs.#header.message;
  }

  /**
   * The file's new content. Each entry of `order` that the file lacks goes behind the one before it.
   * `markSaved` is to be called once it is written.
   */
  format(order: readonly Slot[]): Formatted {
    this.#order = order;
    const text = this.#formatEntries({ isRecoded: false });
    const isLegacy = this.#decoded.encoding !== UTF_8;
    return {
      isChanged: !text || text !== this.#onDisk,
      content: () =>
        (isLegacy && encodeLegacy(text, this.#decoded)) || this.#asUtf8(text, isLegacy),
      markSaved: () => {
        this.#onDisk = text;
      },
    };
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

  #formatEntries({ isRecoded }: { isRecoded: boolean }): string {
    const lineEnd = this.#lineEnd;
    const followers = this.#followers();
    const texts: string[] = [];
    let isAfterNew = false as boolean;
    const addNew = (anchor: Slot): void => {
      for (const { message } of followers.get(anchor) ?? []) {
        const isOpen = /[^\r\n]/.test(texts.at(-1)?.slice(-1) ?? "");
        texts.push((isOpen ? lineEnd : "") + lineEnd + formatMessage(message, lineEnd));
        isAfterNew = true;
      }
    };
    if (!this.#hasHeader) addNew(this.#header);
    for (const [block, slot] of this.#blocks) {
      if (slot?.status === "removed") continue;
      const lead = block.lead || (isAfterNew && block.text ? lineEnd : "");
      const text = this.#formatBlock(block, slot, isRecoded);
      // Adding the two up first would make a string for each entry, only for `join` to copy it.
      if (lead && text) texts.push(lead, text);
      else texts.push(lead + text);
      isAfterNew = false;
      if (slot && followers.size) addNew(slot);
    }
    return texts.join("");
  }

  /** The new entries, by the one that they follow. None goes among the obsolete ones at the file's end. */
  #followers(): Map<Slot, Slot[]> {
    if (!this.#order.length) return new Map();
    const wasObsolete = new Set(this.#blocks.map(([block, slot]) => block.isObsolete && slot));
    let group: Slot[] = [];
    const followers = new Map([[this.#header, group]]);
    for (const slot of this.#order) {
      if (!this.#inFile.has(slot)) group.push(slot);
      else if (!wasObsolete.has(slot)) followers.set(slot, (group = []));
    }
    return followers;
  }

  #formatBlock(block: Block, slot: Slot | undefined, isRecoded: boolean): string {
    if (!block.message || !slot) return block.text;
    if (block.message === slot.message && !block.isObsolete && slot.status === "live" && !isRecoded)
      return block.text;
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

/** A new header has the fields that `msgfmt --check` asks for. */
function createHeader(language: string): POMessage {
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
