import type { BuildJob } from "../job.js";
import { type BuiltPage, digestOfPage, type PageRequest } from "../pages/page-builder.js";
import type { BuildCache } from "./build-cache.js";
import { type IdList, idOf, idsIn, listIds } from "./text-id.js";

export interface PageWork {
  /** The pages of the last build that still hold, at least in the locales that no request names. */
  kept: Map<string, BuiltPage>;
  requests: PageRequest[];
}

/** Finds what must be built again of `pages`. `changes` has the changed keys by locale. */
export function findStalePages(
  pages: PageRequest[],
  changes: Map<string, Set<number> | undefined>,
  { site, spec }: BuildJob,
  cache: BuildCache,
): PageWork {
  const earlier = new Map(cache.earlier?.pages);
  const cameOrWent = idsOfDifference(cache.earlier?.listed ?? spec.pages, spec.pages);
  const work: PageWork = { kept: new Map(), requests: [] };
  for (const request of pages) {
    const built = earlier.get(request.page);
    const inputs = built?.inputs;
    const stale = request.locales.filter((locale) => {
      const keys = changes.get(locale);
      return !inputs || (keys ? hasAny(inputs.keys, keys) : changes.has(locale));
    });
    // The cache keeps a page's warnings as one list, so a page that has any is rebuilt in every locale.
    const canKeep =
      !stale.length || (stale.length < request.locales.length && !built?.warnings.length);
    const isKept =
      inputs &&
      canKeep &&
      (built.survey || !request.isSampled) &&
      !hasAny(inputs.neighbours, cameOrWent) &&
      digestOfPage(site, request) === inputs.digest &&
      cache.reuse(built.files);
    if (isKept) work.kept.set(request.page, built);
    if (!isKept || stale.length)
      work.requests.push(
        isKept ? { ...request, locales: stale, unready: built.facts?.unready } : request,
      );
  }
  return work;
}

/** Joins a page of the last build with the locales that were built again. */
export function mergePages(kept: BuiltPage, fresh: BuiltPage): BuiltPage {
  const unite = (list: "keys" | "neighbours"): IdList =>
    listIds([kept, fresh].flatMap(({ inputs }) => [...idsIn(inputs?.[list] ?? "")]));
  // If the page was edited in between, its files are of two versions.
  const isOnePage = fresh.inputs?.digest === kept.inputs?.digest;
  return {
    ...fresh,
    files: [...new Map([...kept.files, ...fresh.files])],
    facts: fresh.facts && {
      ...fresh.facts,
      excerpts: { ...kept.facts?.excerpts, ...fresh.facts.excerpts },
    },
    coverage: { ...kept.coverage, ...fresh.coverage },
    strings: fresh.strings && {
      ids: fresh.strings.ids,
      statuses: { ...(isOnePage && kept.strings?.statuses), ...fresh.strings.statuses },
    },
    inputs:
      fresh.inputs && isOnePage
        ? { ...fresh.inputs, keys: unite("keys"), neighbours: unite("neighbours") }
        : undefined,
  };
}

function hasAny(list: IdList, lows: Set<number>): boolean {
  return lows.size > 0 && idsIn(list).some((low) => lows.has(low));
}

function idsOfDifference(before: string[], after: string[]): Set<number> {
  const differing = new Set(before);
  for (const page of after) if (!differing.delete(page)) differing.add(page);
  return new Set([...differing].map((page) => idOf(page).low));
}
