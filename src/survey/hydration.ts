import type { Outline } from "./outline.js";
import { attributeOf, hasAttribute } from "./outline.js";

type Sign = (outline: Outline) => boolean;

const inScript =
  (code: RegExp): Sign =>
  ({ scripts }) =>
    scripts.some(
      (script) => !/json/.test(attributeOf(script, "type")) && code.test(script.textContent),
    );

const withId =
  (id: string): Sign =>
  ({ scripts, containers }) =>
    [scripts, containers].some((list) => list.some((node) => attributeOf(node, "id") === id));

const withAttribute =
  (name: string): Sign =>
  ({ containers }) =>
    containers.some((container) => hasAttribute(container, name));

const withMark =
  (mark: RegExp): Sign =>
  ({ marks }) =>
    [...marks].some((text) => mark.test(text));

const withIsland: Sign = ({ containers }) =>
  containers.some(({ localName }) => localName === "astro-island");

/** Generators come before the libraries that they are made of. */
const SIGNS: [framework: string, Sign][] = [
  ["Next.js", inScript(/self\.__next_f\b/)],
  ["Next.js", withId("__NEXT_DATA__")],
  ["VitePress", inScript(/__VP_(HASH_MAP|SITE_DATA)__/)],
  ["Nuxt", withId("__nuxt")],
  ["SvelteKit", inScript(/__sveltekit_/)],
  ["Docusaurus", withId("__docusaurus")],
  ["Gatsby", withId("___gatsby")],
  ["React Router", inScript(/__(remix|reactRouter)Context/)],
  ["Astro islands", withIsland],
  ["Angular", withAttribute("ng-server-context")],
  ["Solid", inScript(/\b_\$HY\b/)],
  ["Solid", withAttribute("data-hk")],
  ["React", withAttribute("data-reactroot")],
  ["React", withMark(/^\$[?!]?$/)],
  ["Vue", withAttribute("data-server-rendered")],
  ["Vue or Svelte", withMark(/^\[$/)],
  ["Lit", withMark(/^lit-part/)],
];

/** The framework that takes this page over in the browser, and expects to find its own text. */
export function hydratorOf(outline: Outline): string | undefined {
  // Many sites are rendered by a framework that never reaches the browser.
  const hasCode = outline.scripts.some((script) => !/ld\+json/i.test(attributeOf(script, "type")));
  return hasCode ? SIGNS.find(([, isShown]) => isShown(outline))?.[0] : undefined;
}
