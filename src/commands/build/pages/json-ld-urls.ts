import { wantMoved } from "../../../core/plan/want.js";
import type { DataField } from "../../../hosts/html/structured-data.js";
import type { Template } from "../../../hosts/html/template.js";
import type { LinkPlanner } from "../../../hosts/urls/document.js";
import { relocatorWithin } from "../../../hosts/urls/links.js";
import type { Purpose, Relocator } from "../../../hosts/urls/relocator.js";

const NAMES_PAGE = /^(url|@id|mainEntityOfPage|item|isPartOf|relatedLink|significantLink)$/;
const NAMES_FILE = /^(image|logo|thumbnailUrl|contentUrl|embedUrl)$/;

/** These are the same thing in every language, so they keep their one address. */
const ENTITY = /(Organization|Business|Corporation|Store)$|^(Person|Brand|Place|Restaurant)$/;

/** Works out the URLs in a page's JSON-LD, so that a copy describes itself and not its source. */
export function prepareJsonLdUrls({ root, dataFields }: Template, outer: Relocator): LinkPlanner {
  if (!dataFields.length) return () => () => {};
  const relocator = relocatorWithin(root, outer);
  const ownIds = new Set(
    dataFields
      .filter((field) => field.name === "@id" && field.types.length && !isOfEntity(field))
      .map(({ attribute }) => attribute.value),
  );

  function purposeOf(field: DataField): Purpose | undefined {
    if (NAMES_FILE.test(field.name)) return "fixed";
    if (!NAMES_PAGE.test(field.name)) return undefined;
    const { name, types, attribute } = field;
    if (name === "mainEntityOfPage") return "link";
    if (isOfEntity(field)) return "fixed";
    // A reference, which has an id and no type, moves only if what it refers to does.
    const isReference = name === "@id" && !types.length && attribute.value?.includes("#");
    return isReference && !ownIds.has(attribute.value) ? "fixed" : "link";
  }

  const moves = dataFields.flatMap((field) => {
    const { attribute } = field;
    const purpose = purposeOf(field);
    const url = attribute.value ?? "";
    // A blank node's id is no URL.
    const moved = purpose && !url.startsWith("_:") ? relocator.relocate(url, purpose) : url;
    return moved === url ? [] : { attribute, urlIn: outer.routes.fillIn(moved) };
  });
  return (locale) => {
    for (const { attribute, urlIn } of moves) wantMoved(attribute, urlIn(locale));
    return () => moves.forEach(({ attribute }) => wantMoved(attribute, undefined));
  };
}

function isOfEntity({ types }: DataField): boolean {
  return types.some((type) => ENTITY.test(type));
}
