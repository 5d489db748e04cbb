// A locale with no page that reaches `publishCoverage` is left out, and every page's picker depends on
// that. So it is settled before any page is written, by reading pages until each locale has one that
// is ready: mostly just the home page. What was found is kept for as long as the page and the locale's
// catalogs stay as they are, so an unfinished locale does not make each build read the site twice.

import { join } from "node:path";
import { about } from "../../core/input-error.js";
import { type Catalog, createLookup, type Lookup } from "../../core/keys/lookup.js";
import { PSEUDO_LOCALE } from "../../core/message/pseudo.js";
import type { Settings } from "../../core/segment/options.js";
import { Routes } from "../../hosts/urls/routes.js";
import { realPathOf, sample } from "../../project/listing.js";
import { chainOf, readShown, withFallbacks } from "../../translations/catalogs/folder.js";
import { statePathOf } from "../../translations/catalogs/state-file.js";
import { readCacheFile, writeCacheFile } from "./cache/cache-files.js";
import { type Checksum, checksumOfFile } from "./cache/checksum.js";
import { fingerprintOf } from "./cache/fingerprint.js";
import { prepareWorkFolder } from "./output/work-files.js";
import type { OutputSpec } from "./output-spec.js";
import { prepareWordMeter } from "./pages/word-coverage.js";
import { peekAtPage } from "./shard.js";
import type { Sources } from "./sources.js";

/** What is known of one locale's pages. */
interface Findings {
  /** The checksums of its catalogs. */
  catalogs: string;
  pages: [page: string, checksum: Checksum, isReady: boolean][];
}

/** The locales of `spec` that have a page which is ready. `memo` is the file for what was found. */
export function findReadyLocales(
  spec: OutputSpec,
  sources: Sources,
  settings: Settings,
  memo: string | undefined,
): string[] {
  const { site, catalogs, reviewedOnly } = sources;
  const { publishCoverage = 0 } = spec;
  if (!publishCoverage) return spec.locales;
  const fingerprint = fingerprintOf({ site, reviewedOnly, spec: { publishCoverage } }, settings);
  const kept = memo && fingerprint && readCacheFile(memo, fingerprint);
  const earlier = new Map((kept || []) as [string, Findings][]);
  const found = new Map<string, Findings>();
  const routes = new Routes(spec.routes);
  const withOwnPage = new Set(
    [...spec.ownedPages.values()].flat().map((file) => routes.split(file)[1]),
  );

  function open(locale: string): Waiting {
    const chain = chainOf(locale, catalogs.keys()).flatMap((tag) => catalogs.get(tag) ?? []);
    const files = chain.flatMap((path) => [path, statePathOf(path)]);
    const findings: Findings = { catalogs: files.map(checksumOfInput).join(), pages: [] };
    const before = earlier.get(locale);
    const known = before?.catalogs === findings.catalogs ? before.pages : [];
    found.set(locale, findings);
    return { locale, findings, known: new Map(known.map((entry) => [entry[0], entry])) };
  }

  const lookups = withFallbacks(
    new Map([...catalogs].map(([locale, path]) => [locale, lazyLookup(path, sources, settings)])),
  );
  let waiting = spec.locales
    .filter((locale) => locale !== PSEUDO_LOCALE && !withOwnPage.has(locale))
    .map(open);
  for (const page of new Set([...sample(spec.pages, 1), ...spec.pages])) {
    if (!waiting.length) break;
    const checksum = checksumOfInput(join(site, page));
    let measure: ((locale: string) => number | undefined) | undefined;
    waiting = waiting.filter(({ locale, findings, known }) => {
      let entry = known.get(page);
      if (entry?.[1] !== checksum) {
        measure ??= prepareMeasure(site, page, settings, lookups);
        entry = [page, checksum, (measure(locale) ?? 0) >= publishCoverage];
      }
      findings.pages.push(entry);
      return !entry[2];
    });
  }
  if (memo && fingerprint) save(memo, fingerprint, found);
  return spec.locales.filter((locale) => !waiting.some((one) => one.locale === locale));
}

interface Waiting {
  locale: string;
  findings: Findings;
  known: Map<string, Findings["pages"][number]>;
}

/** An input may be a symbolic link. */
function checksumOfInput(path: string): Checksum {
  return checksumOfFile(realPathOf(path)) ?? "";
}

function lazyLookup(path: string, sources: Sources, { key }: Settings): Lookup {
  let lookUp: Lookup | undefined;
  return (wanted) => {
    lookUp ??= about(path, () => createLookup(readShown(path, key, sources) as Catalog));
    return lookUp(wanted);
  };
}

function prepareMeasure(
  site: string,
  page: string,
  settings: Settings,
  lookups: Map<string, Lookup>,
): (locale: string) => number | undefined {
  const open = peekAtPage(site, page, { ...settings, missingPolicy: "source" }, true);
  if (!open) return () => undefined;
  const meter = prepareWordMeter(open.template, settings);
  return (locale) => meter(open.template.check({ locale, lookUp: lookups.get(locale) }).report);
}

function save(memo: string, fingerprint: string, found: Map<string, Findings>): void {
  try {
    prepareWorkFolder(memo);
    writeCacheFile(memo, fingerprint, [...found]);
  } catch {
    // The folder around the output may be read-only or full, which only costs the next build time.
  }
}
