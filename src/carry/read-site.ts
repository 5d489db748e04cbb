import { pickFields } from "../arguments/expect.js";
import type { EditableCatalog } from "../catalogs/editable-catalog.js";
import { sourceKey } from "../keys/source-key.js";
import type { Settings } from "../segment/options.js";
import { createSettings, OPTION_TYPES } from "../segment/options.js";
import type { StringsJSON } from "../segment/strings.js";
import { noteDecoration } from "../site/decoration.js";
import { detach } from "../site/detached-source.js";
import type { Extraction } from "../site/extract.js";
import { extractStrings } from "../site/extract.js";
import type { Reporter } from "../site/read-page.js";
import { readSiteStrings, SiteString } from "../site/site-strings.js";
import type { FormerStrings } from "./donors.js";

/** The first reading has said it all. */
const QUIET: Reporter = { warn() {}, fail() {}, progress() {} };

/**
 * Extracts a site's strings for `carryOver`. To check a translation takes a copy of the string's
 * places, which costs as much as finding them, so only a string that may inherit one gets that.
 */
export function readForCatalogs(
  paths: string[],
  catalogs: readonly EditableCatalog[],
  settings: Settings,
  reporter: Reporter,
  extra: StringsJSON,
): { extraction: Extraction; strings: Map<string, SiteString> } {
  const strings = new Map<string, SiteString>();
  const filled = catalogs.filter((catalog) => !catalog.isBlank());
  const add = (key: string, { string, meta }: StringsJSON[string]): SiteString => {
    const added = new SiteString(key, string, meta, settings.spelling);
    strings.set(key, added);
    return added;
  };
  const extraction = extractStrings(paths, settings, reporter, [], (key, source, segments) => {
    const known = strings.get(key);
    const string = known ?? add(key, source);
    const isWanted = known
      ? known.sources.length > 0
      : filled.some((catalog) => mayInherit(string, catalog, settings));
    for (const segment of segments) {
      if (isWanted) string.addSource(detach(segment, string.string));
      if (settings.lean && filled.length) noteDecoration(string.decoration, segment);
    }
  });
  for (const [key, source] of Object.entries(extra)) {
    if (!strings.has(key)) add(key, source);
  }
  return { extraction, strings };
}

function mayInherit(string: SiteString, catalog: EditableCatalog, settings: Settings): boolean {
  const { key } = string;
  if (catalog.entry(key).state !== "translated") return true;
  return hasOwnKey(string, settings) && catalog.sourceOf(key) !== string.string;
}

function hasOwnKey({ key, string, meta }: SiteString, settings: Settings): boolean {
  return (settings.key ?? sourceKey)(string, meta.context) !== key;
}

/**
 * A JSON catalog from before there were state files does not tell what a hashed key or a `tx-key`
 * stood for. On the move to lean keys the pages do, when they are read with the default ones.
 */
export function readFormerStrings(
  paths: string[],
  catalogs: readonly EditableCatalog[],
  strings: ReadonlyMap<string, SiteString>,
  settings: Settings,
): FormerStrings | undefined {
  const isOpaque = (key: string): boolean => {
    const string = strings.get(key);
    return string ? hasOwnKey(string, settings) : (settings.key ?? sourceKey)(key) !== key;
  };
  const lacksSources = (catalog: EditableCatalog): boolean =>
    catalog.keys().some((key) => !catalog.sourceOf(key) && catalog.get(key) && isOpaque(key));
  if (!settings.lean || !catalogs.some(lacksSources)) return undefined;
  const former = createSettings({ ...pickFields(settings, OPTION_TYPES), lean: false });
  return readSiteStrings(paths, former, QUIET).strings;
}
