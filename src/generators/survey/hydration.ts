import { HYDRATION_SIGNS, type HydrationSigns } from "../../browser/hydration-signs.js";
import { attributeOf, type Outline } from "../../hosts/html/outline.js";
import type { SourceNode } from "../../hosts/html/source-node.js";

export const ISLAND = "astro-island";

/** The outermost parts of the page that hydrate by themselves, and leave the rest of it alone. */
export function islandsOf({ containers }: Outline): SourceNode[] {
  const isInIsland = ({ parent }: SourceNode): boolean =>
    !!parent && (parent.localName === ISLAND || isInIsland(parent));
  return containers.filter((element) => element.localName === ISLAND && !isInIsland(element));
}

/** The framework that takes this whole page over in the browser, and expects to find its own text. */
export function hydratorOf(outline: Outline): string | undefined {
  return hydrationOf(outline)?.name;
}

export function hydrationOf({
  scripts,
  containers,
  comments,
}: Outline): HydrationSigns | undefined {
  // The marks of React or Vue in such a page are those of its islands.
  if (containers.some(({ localName }) => localName === ISLAND)) return undefined;
  // Many sites are rendered by a framework that never reaches the browser.
  if (scripts.every((script) => /ld\+json/i.test(attributeOf(script, "type")))) return undefined;
  const code = scripts
    .filter((script) => !/json/.test(attributeOf(script, "type")))
    .map(({ textContent }) => textContent);
  const selectors = new Set<string>();
  for (const element of [...scripts, ...containers]) {
    selectors.add(element.localName).add(`#${attributeOf(element, "id")}`);
    for (const { name } of element.page.attributes) selectors.add(`[${name}]`);
  }
  return HYDRATION_SIGNS.find(
    ({ global, elements, comment }) =>
      (global && code.some((text) => global.test(text))) ||
      elements?.some((selector) => selectors.has(selector)) ||
      (comment && [...comments].some((text) => comment.test(text))),
  );
}
