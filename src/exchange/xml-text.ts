/** What XML 1.0 cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const TO_ESCAPE = RegExp(`(${NOT_XML.source})|[&<>\r]`, "gu");

const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

export type Attributes = Record<string, string | number | undefined>;

function toReference(sign: string): string {
  return REFERENCES[sign] ?? `&#${sign.charCodeAt(0)};`;
}

/** `standIn` gives the XML for a character that XML cannot hold. */
export function escapeText(
  text: string,
  standIn: (sign: string) => string = () => "\ufffd",
): string {
  return text.replace(TO_ESCAPE, (sign, isNotXml) => (isNotXml ? standIn : toReference)(sign));
}

/** Attributes without a value are left out. */
export function startTag(name: string, attributes: Attributes = {}): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value)
    .map(([key, value]) => ` ${key}="${escapeText(`${value}`).replace(/["\t\n]/g, toReference)}"`);
  return `<${name}${written.join("")}>`;
}

export function emptyElement(name: string, attributes: Attributes): string {
  return `${startTag(name, attributes).slice(0, -1)}/>`;
}

/** `content` is XML. */
export function element(name: string, attributes: Attributes, content: string): string {
  return `${startTag(name, attributes)}${content}</${name}>`;
}
