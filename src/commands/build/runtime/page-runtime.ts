import { pageId } from "../../../browser/page-scripts/live-files.js";
import type { PageData, RouterData } from "../../../browser/page-scripts/runtime/page-data.js";
import { DATA_ATTRIBUTE } from "../../../browser/page-scripts/runtime/page-data.js";
import { pairPieces } from "../../../browser/page-scripts/runtime/pieces.js";
import type { Language } from "../../../core/plan/translate.js";
import type { Settings } from "../../../core/segment/options.js";
import type { Segment } from "../../../core/segment/segment.js";
import type { PageNode } from "../../../core/tree/node.js";
import { attributeValue } from "../../../core/tree/query.js";
import { hydrationOf, ISLAND, islandsOf } from "../../../generators/survey/hydration.js";
import type { SourceNode } from "../../../hosts/html/source-node.js";
import type { LinkPlanner } from "../../../hosts/urls/document.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import type { OutputSpec } from "../output-spec.js";
import { PagePolicy } from "../pages/content-security-policy.js";
import type { PageWriter } from "../pages/head.js";
import type { OpenPage } from "../pages/open-page.js";
import { prepareRoot } from "../pages/site-root.js";
import { routedSourceScript, runtimeScript } from "../site/scripts.js";
import { Insertions, prepareRegions } from "./regions.js";

/** Adds the runtime to what a writer writes. */
export type WithRuntime = (writePage: PageWriter) => PageWriter;

/** Whether a page's copies load the runtime. */
export function needsRuntime(open: OpenPage, spec: OutputSpec): boolean {
  const { runtime } = spec;
  if (!runtime || !open.outline.head) return false;
  const hasScripts = runtime.extras.size > 0 && runsScripts(open);
  return hasScripts || isRouted(open, spec) || islandsOf(open.outline).length > 0;
}

/** Whether a framework takes over the whole page. */
export function isRouted({ outline }: OpenPage, { mode, runtime }: OutputSpec): boolean {
  return mode.hasCatalogs && !!runtime && (runtime.allHydrate || !!hydrationOf(outline));
}

/** A page with no script and no handler writes nothing. */
function runsScripts({ outline, bytes }: OpenPage): boolean {
  const isCode = ({ page }: SourceNode): boolean =>
    !/json/i.test(attributeValue(page, "type") ?? "");
  return outline.scripts.some(isCode) || /\son[a-z]+\s*=|javascript:/i.test(bytes.toString());
}

/** Gives the runtime, with the strings and the source that it needs, to the files of one page. */
export class PageRuntime {
  readonly #open: OpenPage;
  readonly #spec: OutputSpec;
  readonly #routes: Routes;
  readonly #settings: Settings;
  readonly #source: string;

  constructor(
    open: OpenPage,
    source: string,
    spec: OutputSpec,
    routes: Routes,
    settings: Settings,
  ) {
    this.#open = open;
    this.#source = source;
    this.#spec = spec;
    this.#routes = routes;
    this.#settings = settings;
  }

  /** A source page needs it only to keep its picker in step with a router. */
  forSource(): WithRuntime | undefined {
    const open = this.#open;
    if (!this.#spec.picker || !isRouted(open, this.#spec)) return undefined;
    return this.#adding({ strings: {}, router: this.#routerData() }, open.page, () => {});
  }

  /** Call it before `language` is planned, as it plans the source. */
  forCopy(language: Language, name: string, planUrls: LinkPlanner): WithRuntime | undefined {
    const open = this.#open;
    const { template, outline } = open;
    const { locale } = language;
    if (!needsRuntime(open, this.#spec)) return undefined;
    const extras = this.#spec.runtime?.extras ?? new Map<string, string>();
    if (isRouted(open, this.#spec)) {
      template.plan();
      const { head, body } = outline;
      const roots = [hydrationOf(outline)?.ownsDocument ? head : undefined, body];
      const strings = Object.fromEntries(translationsOf(extras.keys(), language));
      const data = { locale, strings, router: this.#routerData(locale) };
      return this.#adding(data, name, prepareRegions(roots.flatMap((root) => root ?? [])));
    }

    const islands = islandsOf(outline);
    const wanted = new Map([...extras, ...stringsIn(islands, open)]);
    const strings = translationsOf(wanted.keys(), language);
    // A translation that is also a source string, as "Gift" is, must not be translated again.
    const built = new Set(translationsOf(template.groups.keys(), language).values());
    for (const [key, string] of wanted) if (built.has(string)) strings.delete(key);
    if (!strings.size && !islands.length) return undefined;
    const pieces = [...wanted]
      .filter(([, string]) => string.includes(`<${ISLAND}`))
      .flatMap(([key, string]) => pairPieces(string, strings.get(key) ?? ""));
    const data: PageData = { locale, strings: Object.fromEntries(strings) };
    if (pieces.length) data.pieces = Object.fromEntries(pieces);
    if (!islands.length) return this.#adding(data, name, () => {});
    template.plan();
    // An island's links stay in the locale, unless their addresses are part of its keys.
    const undoUrls = this.#settings.lean ? planUrls(locale) : undefined;
    const planRegions = prepareRegions(islands);
    undoUrls?.();
    return this.#adding(data, name, planRegions);
  }

  #adding(
    data: PageData,
    name: string,
    planRegions: (insertions: Insertions) => void,
  ): WithRuntime {
    const { outline, warn } = this.#open;
    const { runtime } = this.#spec;
    return (writePage) => (additions) => {
      if (!runtime) return writePage(additions);
      const policy = new PagePolicy(outline, warn);
      if (data.router && data.locale) policy.expect("connect", "the translations");
      const insertions = new Insertions();
      planRegions(insertions);
      // Without "<", no text can end the script.
      const json = JSON.stringify(data).replaceAll("<", "\\u003c");
      const root = prepareRoot(outline, this.#routes)(name, data.locale);
      const script = data.locale ? runtimeScript(runtime) : routedSourceScript();
      const own = [
        insertions.add(`<script type="application/json" ${DATA_ATTRIBUTE}>${json}</script>`),
        policy.createScript(script, root, {}),
      ];
      return insertions.applyTo(writePage([...additions, ...own]));
    };
  }

  #routerData(locale?: string): RouterData {
    const { page, template } = this.#open;
    const routes = this.#routes;
    const homeOf = (language: string): string => {
      const home = routes.homeUrlOf(language === this.#source ? undefined : language);
      return routes.hosts.size ? home : new URL(home).pathname;
    };
    const languages = [this.#source, ...this.#spec.locales];
    const html = template.documentElement?.page;
    const stated = (name: string): string | null => (html && attributeValue(html, name)) ?? null;
    return {
      page: pageId(page),
      shown: locale ?? this.#source,
      homes: Object.fromEntries(languages.map((language) => [language, homeOf(language)])),
      root: { lang: stated("lang"), dir: stated("dir") },
    };
  }
}

function translationsOf(keys: Iterable<string>, { lookUp }: Language): Map<string, string> {
  const texts = new Map<string, string>();
  for (const key of keys) {
    const text = lookUp?.(key);
    if (text && typeof text === "string") texts.set(key, text);
  }
  return texts;
}

/** The strings that lie in one of `islands`, or have one in their sentence. */
function stringsIn(islands: SourceNode[], { template }: OpenPage): [key: string, string: string][] {
  if (!islands.length) return [];
  const nodes = new Set(islands.map(({ page }) => page));
  const isInside = (node: PageNode | undefined): boolean =>
    !!node && (nodes.has(node) || isInside(node.parent));
  const holds = (node: PageNode): boolean => nodes.has(node) || node.children.some(holds);
  const isConcerned = ({ owner, run }: Segment): boolean => isInside(owner) || run.some(holds);
  return [...template.groups]
    .filter(([, segments]) => segments.some(isConcerned))
    .map(([key, [{ string }]]) => [key, string]);
}
