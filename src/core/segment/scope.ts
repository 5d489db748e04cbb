import { append, NONE } from "../lists.js";
import type { Attribute, PageNode } from "../tree/node.js";
import { hasRole, isProtected } from "../tree/query.js";
import { Role } from "../tree/roles.js";
import { lowerCased, type Settings } from "./options.js";
import { TITLED_FIRST, URL_ATTRIBUTES } from "./rules.js";

/** What an element passes down to all that is inside it. */
export interface Scope {
  /** `Role.Excluded`, `Role.Preformatted` and `Role.Foreign`, where they hold. */
  mode: number;
  tags: string[];
  context?: string;
  translatesUrls?: boolean;
  sourceLocale: string;
}

const INHERITED = Role.Excluded | Role.Preformatted | Role.Foreign;

export function rootScope(sourceLocale = "en"): Scope {
  return { mode: 0, tags: NONE, sourceLocale };
}

export function isExcluded({ mode }: Scope): boolean {
  return (mode & Role.Excluded) !== 0;
}

export function isForeign({ mode }: Scope): boolean {
  return (mode & Role.Foreign) !== 0;
}

export function splitList(list = ""): string[] {
  return lowerCased(list.split(","));
}

export function enter(outer: Scope, { role, directives, attached }: PageNode): Scope {
  let { mode } = outer;
  if (role & Role.Included || attached) mode &= ~Role.Excluded;
  if (role & Role.Native) mode &= ~Role.Foreign;
  mode |= role & INHERITED;
  if (!directives) return mode === outer.mode ? outer : { ...outer, mode };
  const urlMode = /(no)?translate_urls/i.exec(directives.content ?? "");
  return {
    ...outer,
    mode,
    tags: [...new Set([...outer.tags, ...splitList(directives.tags)])],
    context: directives.context?.trim() ?? outer.context,
    translatesUrls: urlMode ? !urlMode[1] : outer.translatesUrls,
  };
}

export function translatableAttributes(
  node: PageNode,
  scope: Scope,
  settings: Settings,
): Attribute[] {
  if (isProtected(node)) return hasRole(node, Role.Ignored) ? NONE : titleOf(node, settings);
  const asked = askedFor(node);
  let found: Attribute[] = NONE;
  let subject: string | undefined;
  for (const attribute of node.attributes) {
    const { name } = attribute;
    const test = settings.testByAttribute.get(name);
    const isTranslatable =
      asked.includes(name) || settings.parseAttr.includes(name)
        ? !/^on|^srcdoc$/.test(name)
        : test &&
          (scope.translatesUrls || !(name in URL_ATTRIBUTES)) &&
          test.test((subject ??= describe(node)));
    if (isTranslatable && attribute.value !== null) found = append(found, attribute);
  }
  return found;
}

/** A `title` that counts only by the general rule leaves `tx-key` to a later attribute. */
export function yieldsDirectives(
  owner: PageNode,
  attributeName: string | undefined,
  settings: Settings,
): boolean {
  if (attributeName !== "title" || TITLED_FIRST.test(owner.name)) return false;
  return !settings.parseAttr.includes("title") && !askedFor(owner).includes("title");
}

function askedFor({ directives }: PageNode): string[] {
  return directives ? splitList(directives.attrs) : NONE;
}

function titleOf({ attributes }: PageNode, { readsModernHTML }: Settings): Attribute[] {
  return readsModernHTML ? attributes.filter(({ name }) => name === "title") : NONE;
}

function describe({ name, attributes }: PageNode): string {
  let subject = name + " ";
  if (name === "input" || name === "meta") {
    for (const { name, value } of attributes) {
      if (/^(type|name|property|itemprop)$/.test(name)) subject += `${name}=${value?.trim()} `;
    }
  }
  return subject.toLowerCase();
}
