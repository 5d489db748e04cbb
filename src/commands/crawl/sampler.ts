import { attributeValue } from "../../core/tree/query.js";
import { hydratorOf } from "../../generators/survey/hydration.js";
import { outlineOf } from "../../hosts/html/outline.js";
import { eachElement, type SourceNode } from "../../hosts/html/source-node.js";
import type { Template } from "../../hosts/html/template.js";
import { fingerprint } from "../../translations/catalogs/fingerprint.js";

/** Scripts look for these elements, or the visitor works them. */
const ACTIVE = /^(button|details|dialog|form|input|pre|select|table|textarea|video|.*-.*)$/;
/** Pages of one template have the same inline scripts, but for the data in them. */
const DATA = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|\d+/g;

/**
 * Chooses the pages to visit. A page's traits are its scripts, its kinds of controls and the top of
 * its layout. Every trait is in some chosen page, so a thousand posts of one template cost one visit.
 */
export class Sampler {
  /** The pages that a framework takes over. Its scripts hold all their text. */
  readonly hydrating = new Set<string>();
  readonly #ids = new Map<string, number>();
  /** The first page with each set of traits. */
  readonly #pages = new Map<string, { path: string; traits: number[] }>();

  add(path: string, { root }: Template): void {
    const outline = outlineOf(root);
    if (hydratorOf(outline)) this.hydrating.add(path);
    const ofScripts: string[] = [];
    const others = [layoutOf(outline.body ?? root, 2)];
    eachElement(root, (element) => {
      ofScripts.push(...scriptTraitsOf(element));
      if (ACTIVE.test(element.localName) || attributeValue(element.page, "role"))
        others.push(shapeOf(element));
    });
    if (!ofScripts.length) return;
    const traits = [...new Set([...ofScripts, ...others])].map((trait) => this.#idOf(trait));
    const signature = traits.sort((a, b) => a - b).join();
    if (!this.#pages.has(signature)) this.#pages.set(signature, { path, traits });
  }

  /** Yields next the page that adds the most, so that a time limit cuts off the least. */
  *choose(): Generator<string> {
    let left = [...this.#pages.values()];
    while (left.length) {
      const best = left.reduce((a, b) => (b.traits.length > a.traits.length ? b : a));
      yield best.path;
      const covered = new Set(best.traits);
      left = left
        .map(({ path, traits }) => ({ path, traits: traits.filter((id) => !covered.has(id)) }))
        .filter(({ traits }) => traits.length);
    }
  }

  /** The trait is hashed, because a slice of a page's text would keep the page alive. */
  #idOf(trait: string): number {
    const hash = fingerprint(trait);
    const id = this.#ids.get(hash) ?? this.#ids.size;
    this.#ids.set(hash, id);
    return id;
  }
}

function scriptTraitsOf(element: SourceNode): string[] {
  const { page, localName } = element;
  const handlers = page.attributes.filter(({ name }) => name.startsWith("on"));
  const traits = handlers.map(({ value }) => codeTraitOf(value ?? ""));
  if (localName !== "script" || attributeValue(page, "type")?.includes("json")) return traits;
  const source = attributeValue(page, "src")?.replace(/^[./]+|\?.*/g, "");
  return [...traits, source ?? codeTraitOf(element.textContent)];
}

/** A short quotation with a space in it may be a label. Any other is taken for data. */
function codeTraitOf(code: string): string {
  return code.replace(DATA, (data) =>
    /^.[^"<{]{0,200}.$/.test(data) && / /.test(data) ? data : "",
  );
}

function shapeOf({ localName, page }: SourceNode): string {
  const [firstClass] = (attributeValue(page, "class") ?? "").trim().split(/\s+/);
  const kinds = ["type", "role", "component-url"].map((name) => attributeValue(page, name));
  return [localName, firstClass.replace(/\d+/g, ""), ...kinds].join();
}

function layoutOf(parent: SourceNode, depth: number): string {
  const boxes = parent.children.filter(({ localName }) =>
    /^(aside|div|footer|header|main|nav)$/.test(localName),
  );
  const shapes = boxes.map((box) => shapeOf(box) + (depth > 1 ? layoutOf(box, depth - 1) : ""));
  return `(${[...new Set(shapes)].join()})`;
}
