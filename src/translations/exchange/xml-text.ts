import { escape, IN_ATTRIBUTE } from "../../core/message/references.js";

/** What XML 1.0 cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const TO_ESCAPE = RegExp(`(${NOT_XML.source})|[&<>\r]`, "gu");

export type Attributes = Record<string, string | number | undefined>;

function toReference(sign: string): string {
  return sign < " " ? `&#${sign.charCodeAt(0)};` : escape(sign, IN_ATTRIBUTE);
}

/** `substitute` gives the XML for a character that XML cannot hold. */
export function escapeXml(
  text: string,
  substitute: (sign: string) => string = () => "\ufffd",
): string {
  return text.replace(TO_ESCAPE, (sign, isNotXml) => (isNotXml ? substitute : toReference)(sign));
}

/** Attributes without a value are left out. */
export function startTag(name: string, attributes: Attributes = {}): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value)
    .map(([key, value]) => ` ${key}="${escapeXml(`${value}`).replace(/["\t\n]/g, toReference)}"`);
  return `<${name}${written.join("")}>`;
}

export function emptyElement(name: string, attributes: Attributes): string {
  return `${startTag(name, attributes).slice(0, -1)}/>`;
}

/** `content` is XML. */
export function element(name: string, attributes: Attributes, content: string): string {
  return `${startTag(name, attributes)}${content}</${name}>`;
}
