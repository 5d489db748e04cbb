import type { Warn } from "../files/input-error.js";
import type { Template } from "../html/template.js";
import { languageTag } from "../locale/tag.js";
import type { Language, Report } from "../plan/translate.js";
import type { Settings } from "../segment/options.js";
import { hydratorOf } from "../survey/hydration.js";
import type { Outline } from "../survey/outline.js";
import { outlineOf } from "../survey/outline.js";
import { Addresses } from "../urls/addresses.js";
import { prepareLinks } from "../urls/links.js";
import { prepareDataUrls } from "./data-urls.js";
import type { Alternates } from "./head.js";
import { alternateLocaleOf, prepareHead } from "./head.js";
import { indexedUrls } from "./indexing.js";
import { prepareLabels } from "./labels.js";
import { writeLivePage } from "./live-page.js";
import type { OpenPage } from "./locale-links.js";
import { prepareLocaleLinks } from "./locale-links.js";
import { prepareLocaleMeta } from "./locale-meta.js";
import type { BuildPlan } from "./plan.js";

/** Takes one file of the output. */
export type Write = (file: string, content: string | Buffer) => void;

/** What the files of the whole site need to know of a page. It is plain JSON. */
export interface PageFacts {
  /** The addresses that belong in the sitemap. */
  listed: string[];
  /** The framework that hydrates it. */
  hydrator?: string;
}

export interface RenderedPage {
  facts: PageFacts;
  /** By locale, without those in which the owner wrote the page. */
  reports: Map<string, Report>;
}

/** Makes all the files of one page. It reads no file and keeps nothing from page to page. */
export class PageRenderer {
  readonly #plan: BuildPlan;
  readonly #languages: Language[];
  readonly #settings: Settings;
  readonly #addresses: Addresses;

  constructor(
    plan: BuildPlan,
    languages: Language[],
    settings: Settings,
    isPage: (file: string) => boolean,
  ) {
    this.#plan = plan;
    this.#languages = languages;
    this.#settings = settings;
    this.#addresses = new Addresses(isPage, plan.baseUrl, {
      ownAssets: plan.localeAssets,
    });
  }

  render(
    page: string,
    { bytes, template }: { bytes: Buffer; template: Template },
    write: Write,
    warn: Warn,
  ): RenderedPage {
    const open = { page, template, outline: outlineOf(template.root), warn };
    const { live, script } = this.#plan;
    const reports =
      live && script
        ? writeLivePage(open, bytes, this.#languages, script, this.#addresses, write)
        : this.#writeCopies(open, bytes, write);
    return { facts: this.factsOf(page, open.outline), reports };
  }

  factsOf(page: string, outline: Outline): PageFacts {
    const { owned } = this.#plan;
    const listed = [...this.#indexedUrls(page, outline)]
      .filter(([folder]) => !owned.has(`${folder}/${page}`))
      .map(([, url]) => url);
    return { listed, hydrator: hydratorOf(outline) };
  }

  #indexedUrls(page: string, outline: Outline): Map<string, string> {
    const plan = this.#plan;
    if (!plan.indexing) return new Map();
    return indexedUrls(page, outline, this.#addresses, plan, plan.indexing);
  }

  #writeCopies(open: OpenPage, bytes: Buffer, write: Write): Map<string, Report> {
    const { page, template, outline } = open;
    const plan = this.#plan;
    const addresses = this.#addresses;
    const source = languageTag(template.sourceLocale || "en");
    const folders = withSource(source, plan.folders);
    const alternates = alternatesOf(outline, folders, this.#indexedUrls(page, outline));
    const writeHead = prepareHead(template, outline, alternates);
    const writeIn = prepareLocaleLinks(open, folders, writeHead, plan, addresses);
    const gainsLinks = outline.head
      ? alternates.size || plan.picker || plan.redirect
      : plan.picker && outline.pickerPlaces.length;
    write(page, gainsLinks ? writeIn(source, "") : bytes);

    const relocator = addresses.relocator(page);
    const planLinks = prepareLinks(template.root, relocator);
    const planData = prepareDataUrls(template, relocator);
    const planMeta = prepareLocaleMeta(outline);
    const planLabels = prepareLabels(outline, this.#settings);
    const reports = new Map<string, Report>();
    for (const language of this.#languages) {
      const { locale } = language;
      const folder = plan.folders.get(locale) ?? locale;
      if (plan.owned.has(`${folder}/${page}`)) continue;
      const report = template.plan(language);
      if (report) reports.set(locale, report);
      planLinks(folder);
      planData(folder);
      planMeta(locale);
      planLabels(language);
      write(`${folder}/${page}`, writeIn(locale, folder));
    }
    return reports;
  }
}

/** Where a catalog is in the page's own language, the source page stands for that language. */
export function withSource(source: string, folders: Map<string, string>): Map<string, string> {
  return new Map([[source, ""], ...[...folders].filter(([locale]) => locale !== source)]);
}

function alternatesOf(
  outline: Outline,
  folders: Map<string, string>,
  urls: Map<string, string>,
): Alternates {
  const alternates: Alternates = new Map();
  for (const [locale, folder] of folders) {
    const url = urls.get(folder);
    if (url) alternates.set(locale, url);
  }
  const source = urls.get("");
  // The owner's own is often a page on which to choose.
  const hasDefault = outline.links.some((link) => alternateLocaleOf(link) === "x-default");
  if (source && !hasDefault) alternates.set("x-default", source);
  return alternates;
}
