import { isAscii, isUtf8 } from "node:buffer";
import { labelToName, TextDecoder } from "@exodus/bytes/encoding.js";
import { createMultibyteEncoder } from "@exodus/bytes/multi-byte.js";
import { createSinglebyteEncoder } from "@exodus/bytes/single-byte.js";
import { decodeCatalog, decodeOrRefuse } from "../../../files/decode.js";
import { markedEncoding } from "../../../hosts/html/encoding.js";

export const UTF_8 = "utf-8";

/** gettext's names that the Encoding Standard has no label for. */
const ALIASES = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);
const MULTI_BYTE = /^(big5|euc-jp|euc-kr|gb18030|gbk|shift_jis)$/;
/** The web reads these as a Windows code page, which has characters that gettext's table lacks. */
const NARROWER = /^iso[-_]?8859[-_]?(1|9|11)$/;
const HEADER = /^\s*msgid\s*""\s*msgstr((?:\s*"[^\n\r]*")+)/m;

export interface Decoded {
  text: string;
  /** The header's charset, in lower case. */
  label: string;
  /** What the file is in, and its escaped bytes with it. */
  encoding: string;
}

export function decodePO(bytes: Buffer, path: string): Decoded {
  const header = HEADER.exec(bytes.toString("latin1", 0, 65_536))?.[1].replace(/"\s*"/g, "");
  const label = /charset=\s*([\w.:-]+)/i.exec(header ?? "")?.[1].toLowerCase() ?? "";
  const encoding = ALIASES.get(label) ?? labelToName(label)?.toLowerCase() ?? UTF_8;
  const isLegacy = !/^(utf-|replacement)/.test(encoding) && !(/ascii/.test(label) && isUtf8(bytes));
  if (!isLegacy || markedEncoding(bytes) || wasSavedAsUtf8(bytes, encoding)) {
    return { text: decodeCatalog(bytes, path), label, encoding: UTF_8 };
  }
  const text = decodeOrRefuse(bytes, encoding, path, `${label}, which the header declares`);
  return { text, label, encoding };
}

/** A text editor changes the encoding and leaves the header. Two-byte text may pass by chance. */
function wasSavedAsUtf8(bytes: Buffer, encoding: string): boolean {
  if (isAscii(bytes) || !isUtf8(bytes)) return false;
  return !MULTI_BYTE.test(encoding) || /[\u0800-\uffff]/.test(bytes.toString());
}

export function decodeBytes(bytes: number[], encoding: string): string | undefined {
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(Uint8Array.from(bytes));
  return text.includes("\ufffd") ? undefined : text;
}

/** `text` in the file's legacy charset, if gettext would read each new character from that. */
export function encodeLegacy(text: string, original: Decoded): Buffer | undefined {
  const { label, encoding } = original;
  const known = new Set(original.text.match(/[^\0-\x7f]/gu));
  const added = (text.match(/[^\0-\x7f]/gu) ?? []).filter((sign) => !known.has(sign)).join("");
  try {
    // Each of these names several tables, and the web's is the widest.
    if (MULTI_BYTE.test(encoding))
      return added ? undefined : Buffer.from(createMultibyteEncoder(encoding)(text));
    const part = NARROWER.exec(label.replace(/^latin-?1$/, "iso-8859-1"))?.[1];
    if (part) createSinglebyteEncoder(`iso-8859-${part}`)(added);
    return Buffer.from(createSinglebyteEncoder(encoding)(text));
  } catch {
    return undefined;
  }
}
