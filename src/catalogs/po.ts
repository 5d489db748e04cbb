import { parse } from "node:path";
import type { Message, Table } from "gettext-parser";
import { po } from "gettext-parser";
import { decodeCatalog } from "../files/decode.js";
import { languageTag } from "../locale/tag.js";
import type { CatalogFile, KeyMaker } from "./catalog-file.js";
import { lineEndOf, readBytes } from "./catalog-file.js";
import { fingerprint, MISSING } from "./entry.js";
import { checkPOSyntax } from "./po-syntax.js";

/** Starts the msgctxt of an entry whose key does not follow from its msgid. */
const OWN_KEY = "tx-key:";

const messagesIn = (section: Table["obsolete"] = {}): Message[] =>
  Object.values(section).flatMap((messages) => Object.values(messages));

function flagsOf({ comments }: Message): string[] {
  return comments?.flag?.match(/[^\s,][^\n,]*/g) ?? [];
}

function markFuzzy(message: Message, isFuzzy: boolean): void {
  const others = flagsOf(message).filter((flag) => flag.trim() !== "fuzzy");
  (message.comments ??= {}).flag = [...(isFuzzy ? ["fuzzy"] : []), ...others].join(", ");
}

export function readPOFile(path: string, makeKey: KeyMaker): CatalogFile {
  const bytes = readBytes(path);
  const locale = parse(path).name;
  const charset = /"Content-Type:.*charset=([\w-]+)/i.exec(
    bytes.toString("latin1", 0, 65_536),
  )?.[1];
  const original = decodeCatalog(bytes, path, charset);
  const text = original.replace(/\r\n?/g, "\n");
  checkPOSyntax(text, path);
  const table = po.parse(text);
  const byKey = (messages: Message[]): Map<string, Message> =>
    new Map(
      messages
        .filter(({ msgid }) => msgid)
        .map((message) => {
          const { msgctxt, msgid } = message;
          return [
            msgctxt?.startsWith(OWN_KEY) ? msgctxt.slice(OWN_KEY.length) : makeKey(msgid, msgctxt),
            message,
          ];
        }),
    );
  const live = byKey(messagesIn(table.translations));
  const obsolete = byKey(messagesIn(table.obsolete));

  function open(key: string): Message {
    // Until its source is known, the key stands in for it.
    const msgctxt = makeKey(key) === key ? undefined : OWN_KEY + key;
    const message = live.get(key) ?? obsolete.get(key) ?? { msgctxt, msgid: key, msgstr: [""] };
    obsolete.delete(key);
    live.set(key, message);
    return message;
  }

  return {
    keys: () => [...live.keys()],
    has: (key) => live.has(key),
    get(key) {
      const message = live.get(key);
      const text = message?.msgstr[0];
      if (!text) return MISSING;
      if (flagsOf(message).some((flag) => flag.trim() === "fuzzy")) {
        const quoted = /^msgid (".*")$/m.exec(message.comments?.previous ?? "")?.[1];
        return { state: "outdated", text, previousSource: quoted?.slice(1, -1) };
      }
      const isDraft = message.comments?.translator?.includes(`txdom-draft: ${fingerprint(text)}`);
      return { state: isDraft ? "draft" : "translated", text };
    },
    put(key, { state, text, previousSource }) {
      const message = open(key);
      // msgfmt refuses a newline at an end where the msgid has none.
      message.msgstr[0] = /^\n|\n$/.test(text) ? text.trim() : text;
      markFuzzy(message, state === "outdated");
      const lines = message.comments?.translator?.split("\n") ?? [];
      const kept = lines.filter((line) => !line.startsWith("txdom-draft:"));
      if (state === "draft") kept.push(`txdom-draft: ${fingerprint(message.msgstr[0])}`);
      const previous = previousSource && `msgid ${JSON.stringify(previousSource)}`;
      message.comments = { ...message.comments, translator: kept.join("\n"), previous };
    },
    sourceOf(key) {
      const message = live.get(key);
      return message?.msgid === key ? undefined : message?.msgid;
    },
    describe(key, { string, meta }) {
      const message = open(key);
      const isDerived = makeKey(string, meta.context) === key && !meta.context?.startsWith(OWN_KEY);
      message.msgid = string;
      message.msgctxt = isDerived ? meta.context : OWN_KEY + key;
      const notes = [
        meta.developer_comment,
        !isDerived && meta.context && `Context: ${meta.context}`,
        meta.character_limit && `At most ${meta.character_limit} characters`,
      ];
      message.comments = {
        ...message.comments,
        extracted: notes.filter(Boolean).join("\n") || message.comments?.extracted,
        reference: meta.occurrences?.join("\n"),
      };
    },
    remove: (key) => live.delete(key),
    markSaved() {},
    writes() {
      const headers = {
        "Project-Id-Version": "site",
        "PO-Revision-Date": "",
        "Last-Translator": "",
        "Language-Team": "",
        Language: languageTag(locale).replaceAll("-", "_"),
        "MIME-Version": "1.0",
        "Content-Transfer-Encoding": "8bit",
        ...table.headers,
        "Content-Type": "text/plain; charset=UTF-8",
      };
      // One numbered section keeps the order, which sections by context would not.
      const section = (messages: Map<string, Message>): Record<string, Message> =>
        Object.fromEntries([...messages.values()].entries());
      const translations = { "": { "": table.translations[""]?.[""] }, all: section(live) };
      const result = {
        charset: "utf-8",
        headers,
        translations,
        obsolete: { all: section(obsolete) },
      };
      const content = po.compile(result, { eol: lineEndOf(original) }).toString();
      return [[path, content]];
    },
  };
}
