import { isUtf8 } from "node:buffer";
import { labelToName, TextDecoder } from "@exodus/bytes/encoding.js";
import { InputError, lineAt, type Warn } from "../core/input-error.js";
import { decodeHTML, type DecoderFor, markedEncoding } from "../hosts/html/encoding.js";

const XML_ENCODING = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w:.-]+)/;

const decoderFor: DecoderFor = (label) => {
  const name = labelToName(label);
  if (name === "replacement") throw new Error("browsers do not read the encoding that it declares");
  return name ? new TextDecoder(name) : undefined;
};

/** Reads a page, and warns where its bytes disagree with its declaration. */
export function decodePage(bytes: Buffer, warn: Warn, charset?: string): string {
  const { text, declared } = decodeHTML(bytes, decoderFor, charset);
  if (!declared && !isUtf8(bytes)) {
    warn("it is not UTF-8 and has no <meta charset>, so it was read as windows-1252");
  } else if (declared === "utf-8" && !isUtf8(bytes)) {
    warn(
      `it is declared as UTF-8, but line ${lineAt(text, text.indexOf("\ufffd"))} is not; save it as UTF-8`,
    );
  } else if (declared === "windows-1252" && isUtf8(bytes) && /[^\0-\x7f]/.test(text)) {
    warn("it is declared as windows-1252, and was read so, but it looks like UTF-8");
  }
  return text;
}

/** A guess at a catalog's encoding would spoil its translations for good, so there is none. */
export function decodeCatalog(bytes: Buffer, path: string): string {
  const encoding = markedEncoding(bytes) ?? "utf-8";
  if (encoding !== "utf-8" || isUtf8(bytes)) return new TextDecoder(encoding).decode(bytes);
  return decodeOrRefuse(bytes, encoding, path, "UTF-8; save the file as UTF-8");
}

export function isUnicode(bytes: Buffer): boolean {
  return !!markedEncoding(bytes) || isUtf8(bytes);
}

/** A text editor changes the encoding and leaves the declaration, so valid UTF-8 is taken as that. */
export function decodeXml(
  bytes: Buffer,
  path: string,
  given?: string,
  advice = "save the file as UTF-8",
): string {
  if (isUnicode(bytes)) return decodeCatalog(bytes, path);
  const declared = XML_ENCODING.exec(bytes.toString("latin1", 0, 200))?.[1];
  const named = labelToName(given ?? declared ?? "");
  const encoding = named && !/^(UTF-|replacement)/.test(named) ? named : "UTF-8";
  return decodeOrRefuse(bytes, encoding, path, `${encoding}; ${advice}`);
}

/** Refuses the file at its first line that does not decode, and says that it is not `due`. */
export function decodeOrRefuse(bytes: Buffer, encoding: string, path: string, due: string): string {
  const text = new TextDecoder(encoding).decode(bytes);
  if (!text.includes("\ufffd")) return text;
  throw new InputError(`${path}:${lineAt(text, text.indexOf("\ufffd"))}: this line is not ${due}`);
}
