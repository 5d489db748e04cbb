import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { isRecord } from "../../core/expect.js";
import { lineAt } from "../../core/input-error.js";
import { directionOf } from "../../core/locale/tag.js";
import { decodeCatalog } from "../../files/decode.js";
import type { Purpose } from "../../hosts/urls/relocator.js";
import { parseCatalogJSON } from "../../translations/catalogs/json-syntax.js";
import type { LinkedFormat } from "./resource.js";

/** The members, by their path without the indexes (W3C, "Web Application Manifest", and its extensions). */
const TEXT = /^((shortcuts\.)?(name|short_name|description)|screenshots\.label)$/;
const ASSET = /(^|\.)(icons|screenshots)\.src$|^serviceworker\.src$/;
const LINK =
  /^(start_url|scope|(shortcuts|protocol_handlers)\.url|(share_target|file_handlers)\.action|note_taking\.new_note_url)$/;

type Path = (string | number)[];

export const MANIFEST: LinkedFormat = {
  name: /(\.webmanifest|(^|[/\\.-])manifest\.json)$/i,
  // Bundlers and browser extensions have a manifest.json too.
  start: /^(?![^]*"manifest_version")[^]*"(short_name|start_url|display|icons|theme_color)"\s*:/,
  open(bytes, file) {
    const source = decodeCatalog(bytes, file);
    const json = parseCatalogJSON(source, file);
    const tree = parseTree(source);
    const strings: { text: string; line: number }[] = [];
    mapStrings(json, [], (text, member, path) => {
      const line = lineAt(source, (tree && findNodeAtLocation(tree, path)?.offset) ?? 0);
      if (TEXT.test(member)) strings.push({ text, line });
      return text;
    });
    return {
      strings,
      inLocale({ locale, texts, relocator, address }) {
        const rest = texts.values();
        const copy = mapStrings(json, [], (text, member) => {
          if (TEXT.test(member)) return rest.next().value ?? text;
          const purpose = purposeOf(member);
          return purpose ? relocator.relocate(text, purpose) : text;
        }) as Record<string, unknown>;
        // A scope that is no page stays where it was, so the start may have left it.
        if (!isInScope(copy, address)) delete copy.scope;
        return `${JSON.stringify({ ...copy, lang: locale, dir: directionOf(locale) }, null, 2)}\n`;
      },
    };
  },
};

function purposeOf(member: string): Purpose | undefined {
  if (LINK.test(member)) return "link";
  return ASSET.test(member) ? "asset" : undefined;
}

function isInScope({ start_url: start, scope }: Record<string, unknown>, address: string): boolean {
  if (typeof scope !== "string") return true;
  const outer = URL.parse(scope, address)?.href;
  const inner = URL.parse(typeof start === "string" ? start : "", address)?.href;
  return !outer || !inner || inner.startsWith(outer);
}

function mapStrings(
  value: unknown,
  path: Path,
  map: (text: string, member: string, path: Path) => string,
): unknown {
  if (typeof value === "string")
    return map(value, path.filter((step) => typeof step === "string").join("."), path);
  if (Array.isArray(value)) return value.map((item, at) => mapStrings(item, [...path, at], map));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, mapStrings(item, [...path, name], map)]),
  );
}
