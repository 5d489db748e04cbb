import { existsSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import type { CatalogPaths, Format } from "../catalogs/folder.js";
import { checkLocale, findCatalogs } from "../catalogs/folder.js";
import type { Warn } from "../files/input-error.js";
import { InputError } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { OPTION_TYPES } from "../segment/options.js";
import type { StringsJSON } from "../segment/strings.js";
import { toStringsJSON } from "../segment/strings.js";
import { loadSettings } from "../site/config.js";
import { isInside, listSite, realPathOf } from "../site/listing.js";
import { findSearchIndex } from "../survey/search-index.js";
import type { Survey } from "../survey/survey.js";
import { surveySite } from "../survey/survey.js";
import { templateOfLabels } from "../survey/theme-labels.js";
import type { Entry } from "./config-text.js";
import { checkOut, chooseOut, pathFrom } from "./folders.js";
import { proposeKeys } from "./keys.js";
import { scriptLabels, themeEntries } from "./themes.js";

const SAMPLE_SIZE = 100;

/** What the owner typed. The library's options may be among them. */
export interface Wishes {
  locales?: string[];
  catalogs?: string;
  out?: string;
  format?: Format;
  exclude?: string[];
  baseUrl?: string;
}

/** Keys for the configuration, and the sentences that tell the owner why. */
export interface Advice {
  findings: string[];
  entries: Entry[];
}

export interface Proposal extends Advice {
  pages: number;
  catalogFolder: string;
  /** The strings that the theme's scripts show, and that no page has as text. */
  labels: StringsJSON;
}

/** A configuration for `site`, to be written into `folder`. */
export async function proposeConfig(
  site: string,
  wishes: Wishes,
  folder: string,
  warn: Warn,
): Promise<Proposal> {
  const { exclude, format } = wishes;
  const catalogFolder = wishes.catalogs ?? join(folder, "locales");
  const catalogs: CatalogPaths = existsSync(catalogFolder)
    ? findCatalogs(catalogFolder, warn)
    : new Map<string, string>();
  const wished = [...new Set([...(wishes.locales ?? []).map(checkLocale), ...catalogs.keys()])];
  if (!wished.length) throw new InputError("--locales is needed, such as --locales de,ar");
  const inputs = [site, catalogFolder];
  const out = wishes.out ? checkOut(wishes.out, inputs) : chooseOut(inputs, folder, wished);
  const listing = listSite(site, { exclude, locales: wished, skipped: realPathOf(out), warn });
  if (!listing.pages.length)
    throw new InputError(`${site}: there is no HTML page; name the folder that you publish`);

  const typed = Object.fromEntries(Object.entries(wishes).filter(([name]) => name in OPTION_TYPES));
  const settings = await loadSettings({ configPath: undefined, flags: typed });
  const survey = surveySite(site, listing, settings, SAMPLE_SIZE);
  const source = languageTag(survey.sourceLocale || "en");
  const locales = wished.filter((locale) => locale !== source || catalogs.has(locale));
  if (!locales.length)
    throw new InputError(`the site is in ${source} already; give --locales to translate it into`);
  if (isInside(realPathOf(folder), realPathOf(site)))
    warn(
      `all of ${site} is copied into ${out}, so keep the site in a folder of its own if you can`,
    );

  if (!catalogs.size) warnOfOwnCatalogs(site, listing.files, locales, warn);

  const paths = listing.pages.map((page) => join(site, page));
  const keys = await proposeKeys(paths, catalogs, typed);
  const advice: Advice[] = [
    {
      findings: describe(survey),
      entries: [
        { name: "site", value: pathFrom(folder, site) },
        { name: "locales", value: locales },
        { name: "catalogs", value: pathFrom(folder, catalogFolder) },
        { name: "out", value: pathFrom(folder, out) },
        ...entriesOf({ format, exclude, ...typed }),
      ],
    },
    keys,
    // These change which strings a page yields, which catalogs in use have settled.
    { findings: [], entries: keys.isNew ? themeEntries(survey.generators) : [] },
    proposeMode(survey, listing.files),
    proposeAddress(survey, wishes.baseUrl),
  ];
  const entries = advice.flatMap(({ entries }) => entries);
  const chosen = Object.fromEntries(keys.entries.map(({ name, value }) => [name, value]));
  const keyed = await loadSettings({ configPath: undefined, flags: { ...chosen, ...typed } });
  return {
    pages: listing.pages.length,
    catalogFolder,
    labels: toStringsJSON(
      templateOfLabels([...survey.labels, ...scriptLabels(survey.generators)], keyed).groups,
    ),
    findings: advice.flatMap(({ findings }) => findings),
    // What was typed comes first, and wins.
    entries: entries.filter((entry) => entry === entries.find(({ name }) => name === entry.name)),
  };
}

/** They may be the script tag's, or another library's, so it is for the owner to say. */
function warnOfOwnCatalogs(site: string, files: string[], locales: string[], warn: Warn): void {
  const file = files.find((file) => {
    const { name, ext } = parse(file);
    return /^\.(json|po)$/i.test(ext) && locales.includes(languageTag(name));
  });
  if (!file) return;
  const path = join(site, file);
  warn(
    `if ${path} is a catalog to keep, remove the configuration and run init with --catalogs ${dirname(path)}`,
  );
}

function entriesOf(values: Record<string, unknown>): Entry[] {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ({ name, value }));
}

function describe({ sourceLocale, generators }: Survey): string[] {
  return [
    sourceLocale
      ? `The source language is ${sourceLocale}.`
      : "No page has <html lang>, so the source language is taken to be English.",
    ...(generators.size ? [`It was made by ${[...generators].slice(0, 3).join(", ")}.`] : []),
  ];
}

function proposeMode({ hydrator, scriptUrl, hasPickerPlace }: Survey, files: string[]): Advice {
  const findings: string[] = [];
  const place = hasPickerPlace
    ? "the data-tx-picker element"
    : "a corner, or in any data-tx-picker element";
  const entries: Entry[] = [
    { name: "picker", value: true, comment: `A language picker in ${place}.` },
  ];
  if (hydrator) {
    findings.push(
      `${hydrator.page} hydrates (${hydrator.value}), so the pages will be translated in the browser (live).`,
      "Search engines will see only the source language.",
    );
    entries.push({
      name: "live",
      value: true,
      comment:
        "The pages hydrate, so the browser translates them. Search engines see only the source.",
    });
  } else if (scriptUrl) {
    findings.push(
      `A script of ${scriptUrl.page} uses the relative URL ${scriptUrl.value}, so each locale gets the assets too (localeAssets).`,
    );
    entries.push({
      name: "localeAssets",
      value: true,
      comment: "Scripts use relative URLs, so each locale's folder gets the assets too.",
    });
  }
  if (!hydrator && findSearchIndex(files)?.command)
    findings.push("Its search index must be made anew after each build, which prints the command.");
  return { findings, entries };
}

function proposeAddress({ address, subPath, hydrator }: Survey, given: string | undefined): Advice {
  const forSearch = "The site's address, for hreflang, canonical links and a sitemap.";
  const entry = (value: string, comment: string): Entry => ({ name: "baseUrl", value, comment });
  if (given) return { findings: [], entries: [entry(given, forSearch)] };
  if (address) {
    const url = new URL(subPath ?? "", address).href;
    return {
      findings: [`By its canonical links, its address is ${url} (baseUrl).`],
      entries: [entry(url, forSearch)],
    };
  }
  if (subPath) {
    const comment =
      "The site is served under this path. A whole URL also gives hreflang and a sitemap.";
    return {
      findings: [`Its links show that it is served under ${subPath} (baseUrl).`],
      entries: [entry(subPath, comment)],
    };
  }
  const hint = { ...entry("https://example.com", forSearch), isHint: true };
  return { findings: [], entries: hydrator ? [] : [hint] };
}
