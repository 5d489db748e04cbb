import { isUtf8 } from "node:buffer";
import { labelToName, legacyHookDecode } from "@exodus/bytes/encoding.js";
import sniff from "html-encoding-sniffer";
import type { Warn } from "./input-error.js";
import { InputError, lineAt } from "./input-error.js";

/** What the first bytes tell: a byte order mark, or the zero bytes of ASCII saved as UTF-16. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|..000000|000000..)/.test(start)) {
    throw new Error("it is saved as UTF-32, which browsers do not read; save it as UTF-8");
  }
  if (start.startsWith("efbbbf")) return "UTF-8";
  if (/^(fffe|..00..00)/.test(start)) return "UTF-16LE";
  return /^(feff|00..00..)/.test(start) ? "UTF-16BE" : undefined;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === "UTF-8") return bytes.toString().replace(/^\ufeff/, "");
  if (encoding === "replacement")
    throw new Error("browsers do not read the encoding that it declares");
  return legacyHookDecode(bytes, encoding);
}

/** Browsers also heed a `<meta>` past the first 1,024 bytes, and then an XML declaration. */
function lateDeclaration(bytes: Buffer): string | undefined {
  const head = bytes.toString("latin1", 0, 65_536).replace(/<!--[^]*?(-->|$)|<body[^]*/gi, "");
  const match =
    /<meta\s[^<>]*charset\s*=\s*["']?([\w:.-]+)/i.exec(head) ??
    /^<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/.exec(head);
  return (match && labelToName(match[1])?.replace(/^UTF-16.*/, "UTF-8")) || undefined;
}

/** Reads a page as a browser does, except that undeclared UTF-8 is UTF-8. */
export function decodePage(bytes: Buffer, warn: Warn, charset?: string): string {
  const declared =
    markedEncoding(bytes) ??
    (sniff(bytes, { transportLayerEncodingLabel: charset, defaultEncoding: "" }) ||
      lateDeclaration(bytes));
  const encoding = declared ?? (isUtf8(bytes) ? "UTF-8" : "windows-1252");
  const text = decodeAs(bytes, encoding);
  if (!declared && encoding !== "UTF-8") {
    warn("it is not UTF-8 and has no <meta charset>, so it was read as windows-1252");
  } else if (encoding === "UTF-8" && !isUtf8(bytes)) {
    warn(
      `it is declared as UTF-8, but line ${lineAt(text, text.indexOf("\ufffd"))} is not; save it as UTF-8`,
    );
  } else if (encoding === "windows-1252" && isUtf8(bytes) && /[^\0-\x7f]/.test(text)) {
    warn("it is declared as windows-1252, and was read so, but it looks like UTF-8");
  }
  return text;
}

/** A guess at a catalog's encoding would spoil its translations for good, so there is none. */
export function decodeCatalog(bytes: Buffer, path: string): string {
  const isValid = isUtf8(bytes);
  const encoding = markedEncoding(bytes) ?? "UTF-8";
  const text = decodeAs(bytes, encoding);
  if (encoding === "UTF-8" && !isValid) {
    const line = lineAt(text, text.indexOf("\ufffd"));
    throw new InputError(`${path}:${line}: this line is not UTF-8; save the file as UTF-8`);
  }
  return text;
}
