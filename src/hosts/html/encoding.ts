/** Gives the host's decoder for a label, or nothing if the label is to be passed over. */
export type DecoderFor = (label: string) => Pick<TextDecoder, "encoding" | "decode"> | undefined;
type Decoded = { text: string; declared?: string };

/** Matches a comment, an element whose content is no markup, or a start tag and its attributes. */
const MARKUP =
  /<!(?=--)[^]*?(?:-->|$)|<(script|style|title|textarea)[\s/>][^]*?(?:<\/\1|$)|<([a-z][^\s/>]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)/gi;
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** Reads a page as a browser does, except that undeclared UTF-8 is UTF-8. */
export function decodeHTML(bytes: Uint8Array, decoderFor: DecoderFor, charset?: string): Decoded {
  for (const label of declaredLabels(bytes, charset)) {
    const decoder = label && decoderFor(label);
    if (decoder) return { text: decoder.decode(bytes), declared: decoder.encoding };
  }
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes) };
  } catch {
    return { text: new TextDecoder("windows-1252").decode(bytes) };
  }
}

/** What the first bytes tell: a byte order mark, or the zero bytes of ASCII saved as UTF-16. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|[^]\0\0\0|\0\0\0[^])/.test(start))
    throw new Error("it is saved as UTF-32, which browsers do not read; save it as UTF-8");
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (/^(\xff\xfe|[^]\0[^]\0)/.test(start)) return "utf-16le";
  return /^(\xfe\xff|\0[^]\0[^])/.test(start) ? "utf-16be" : undefined;
}

/** The order is that of https://html.spec.whatwg.org/#determining-the-character-encoding */
function* declaredLabels(bytes: Uint8Array, ofHeader?: string): Generator<string | undefined> {
  yield markedEncoding(bytes) ?? ofHeader;
  const html = new TextDecoder().decode(bytes.subarray(0, 65_536));
  let isInBody = false;
  for (const { 2: tag = "", 3: attributes, index } of html.matchAll(MARKUP)) {
    isInBody ||= /^body$/i.test(tag);
    // Browsers heed a `<meta>` anywhere in the first 1,024 bytes, and after them only in the head.
    if (isInBody && index > 1024) break;
    if (/^meta$/i.test(tag)) yield labelIn(charsetOfMeta(attributes.toLowerCase()));
  }
  yield labelIn(/^<\?xml[^>]*encoding\s*=\s*["']([^>]*)/.exec(html)?.[1]);
}

function charsetOfMeta(attributes: string): string | undefined {
  const values: Partial<Record<string, string>> = {};
  for (const [, name, ...value] of attributes.matchAll(ATTRIBUTE)) values[name] ??= value.join("");
  const { charset, "http-equiv": header, content = "" } = values;
  return charset ?? (header === "content-type" ? /charset\s*=(.*)/.exec(content)?.[1] : undefined);
}

/** A declaration that could be read as ASCII is not in UTF-16, by any of that encoding's labels. */
function labelIn(value = ""): string | undefined {
  const label = /[\w:.-]+/.exec(value)?.[0].replace(/^x-user-defined$/i, "windows-1252");
  return label?.replace(/^(utf-16.*|.*ucs-2|(cs)?unicode.*)$/i, "utf-8");
}
