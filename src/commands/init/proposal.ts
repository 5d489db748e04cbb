import { existsSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { InputError, type Warn } from "../../core/input-error.js";
import { languageTag } from "../../core/locale/tag.js";
import { OPTION_TYPES } from "../../core/segment/options.js";
import { type StringsJSON, toStringsJSON } from "../../core/segment/strings.js";
import { findSearchIndex, profilesOf } from "../../generators/profiles.js";
import { type Survey, surveySite } from "../../generators/survey/survey.js";
import { isInside, realPathOf } from "../../project/listing.js";
import { settingsOf } from "../../project/options.js";
import type { Project } from "../../project/project.js";
import { findLinked } from "../../project/resources/linked.js";
import { templateOfStrings } from "../../project/resources/resource.js";
import type { CatalogPaths } from "../../translations/catalogs/folder.js";
import { checkLocale, findCatalogs } from "../../translations/catalogs/folder.js";
import { USUAL_COVERAGE } from "../build/pages/word-coverage.js";
import type { Advice, Entry } from "./config-text.js";
import { proposeKeys } from "./keys.js";
import { checkOut, chooseOut, pathFrom } from "./out-folder.js";

const SAMPLE_SIZE = 100;

const DATES: Entry = {
  name: "dates",
  value: true,
  comment: "A <time datetime> shows in each language's own form.",
};

const GLOSSARY_HINT: Entry = {
  name: "glossary",
  value: "glossary.csv",
  comment: "Your terms and their translations, and the names that must stay as they are.",
  isHint: true,
};

const PUBLISH_COVERAGE: Entry = {
  name: "publishCoverage",
  value: USUAL_COVERAGE,
  comment: "The percentage of a page's words that must be translated before it is published.",
};

export interface Proposal extends Advice {
  pages: number;
  catalogFolder: string;
  /** The strings that the theme's scripts show, and that no page has as text. */
  labels: StringsJSON;
}

/** A configuration for `site`, to be written into `folder`. */
export function proposeConfig(given: Project, folder: string): Proposal {
  const { site, settings, options: wishes } = given;
  const { warn } = given.reporter;
  const { exclude, format, sourceLocale } = wishes;
  const catalogFolder = wishes.catalogs ?? join(folder, "locales");
  const catalogs: CatalogPaths = existsSync(catalogFolder)
    ? findCatalogs(catalogFolder, warn)
    : new Map<string, string>();
  const wished = [...new Set([...(wishes.locales ?? []).map(checkLocale), ...catalogs.keys()])];
  if (!wished.length) throw new InputError("--locales is needed, such as --locales de,ar");
  const inputs = [site, catalogFolder];
  const out = wishes.out ? checkOut(wishes.out, inputs) : chooseOut(inputs, folder, wished);
  const project = given.with({ catalogs: catalogFolder, out });
  const { listing } = project;
  if (!listing.pages.length)
    throw new InputError(`${site}: there is no HTML page; name the folder that you publish`);

  const typed = Object.fromEntries(Object.entries(wishes).filter(([name]) => name in OPTION_TYPES));
  const survey = surveySite(site, listing, settings, SAMPLE_SIZE);
  const source = project.sourceLocale;
  const locales = wished.filter((locale) => locale !== source || catalogs.has(locale));
  if (!locales.length)
    throw new InputError(`the site is in ${source} already; give --locales to translate it into`);
  if (isInside(realPathOf(folder), realPathOf(site)))
    warn(
      `all of ${site} is copied into ${out}, so keep the site in a folder of its own if you can`,
    );

  if (!catalogs.size) warnOfOwnCatalogs(site, listing.files, locales, warn);

  const paths = listing.pages.map((page) => join(site, page));
  const keys = proposeKeys(paths, catalogs, typed);
  const profiles = profilesOf(survey.generators, listing.files);
  const advice: Advice[] = [
    {
      findings: describe(project, survey),
      entries: [
        { name: "site", value: pathFrom(folder, site) },
        { name: "locales", value: locales },
        { name: "catalogs", value: pathFrom(folder, catalogFolder) },
        { name: "out", value: pathFrom(folder, out) },
        ...entriesOf({ sourceLocale, format, exclude, ...typed }),
      ],
    },
    keys,
    // A profile's options change a page's strings, so they are not added where catalogs exist.
    { findings: [], entries: keys.isNew ? profiles.flatMap(({ options = [] }) => options) : [] },
    proposeMode(survey, listing.files, pathFrom(folder, site), locales[0]),
    proposeFeeds(findLinked(site, listing.assets)),
    proposeAddress(survey, wishes.baseUrl),
    { findings: [], entries: [DATES, PUBLISH_COVERAGE, GLOSSARY_HINT] },
  ];
  const entries = advice.flatMap(({ entries }) => entries);
  const chosen = Object.fromEntries(keys.entries.map(({ name, value }) => [name, value]));
  const keyed = settingsOf({ ...chosen, ...typed });
  return {
    pages: listing.pages.length,
    catalogFolder,
    labels: toStringsJSON(
      templateOfStrings([...survey.labels, ...profiles.flatMap(({ labels = [] }) => labels)], keyed)
        .groups,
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

function describe({ options, lang }: Project, { generators }: Survey): string[] {
  const sourceLocale = options.sourceLocale ?? lang;
  return [
    sourceLocale
      ? `The source language is ${sourceLocale}.`
      : "No page has <html lang>, so the source language is taken to be English.",
    ...(generators.size ? [`It was made by ${[...generators].slice(0, 3).join(", ")}.`] : []),
  ];
}

function proposeMode(
  { hydrator, scriptUrl, hasPickerPlace }: Survey,
  files: string[],
  site: string,
  locale: string,
): Advice {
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
      `For pages that they find, give each locale a host (domains), or run the generator again with /${locale}/ as its base path (localeSites).`,
    );
    entries.push(
      {
        name: "live",
        value: true,
        comment:
          "The pages hydrate, so the browser translates them. For search engines, add one of the next two.",
      },
      {
        name: "domains",
        value: { [locale]: `https://${locale.toLowerCase()}.example.com/` },
        comment: "A host for each locale. It needs baseUrl.",
        isHint: true,
      },
      {
        name: "localeSites",
        value: { [locale]: `${site}-${locale}` },
        comment: `Or, on one host, the output of another run of the generator with /${locale}/ as its base path.`,
        isHint: true,
      },
    );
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
  const { indexer, isResource } = (hydrator ? undefined : findSearchIndex(files)) ?? {};
  if (isResource && !scriptUrl) {
    findings.push("Each locale gets a search index, and so the assets too (localeAssets).");
    const comment = "Each locale's folder gets the assets too, with a search index of its own.";
    entries.push({ name: "localeAssets", value: true, comment });
  }
  if (indexer)
    findings.push(`The build makes its search index anew, if ${indexer.packageName} is installed.`);
  return { findings, entries };
}

function proposeFeeds(files: string[]): Advice {
  if (!files.length) return { findings: [], entries: [] };
  const comment = "Each locale gets its own feeds and web app manifest.";
  return {
    findings: [
      `Each locale that has its own pages gets a translation of ${files.slice(0, 3).join(", ")} (feeds).`,
    ],
    entries: [{ name: "feeds", value: true, comment }],
  };
}

function proposeAddress({ address, subPath }: Survey, given: string | undefined): Advice {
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
  return { findings: [], entries: [hint] };
}
