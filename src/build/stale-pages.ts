import { readFileSync } from "node:fs";
import { join } from "node:path";
import { answersHold } from "../cache/own-functions.js";
import type { IdList } from "../cache/text-id.js";
import { idOf, idsIn, listIds } from "../cache/text-id.js";
import type { Settings } from "../segment/options.js";
import type { BuildCache } from "./build-cache.js";
import type { BuildJob } from "./job.js";
import type { BuiltPage, PageInputs, PageOrder } from "./page-builder.js";
import { digestOfPage } from "./page-builder.js";

export interface PageWork {
  /** The pages of the last build that still hold, at least in the locales that no order names. */
  kept: Map<string, BuiltPage>;
  orders: PageOrder[];
}

/** Finds what must be built again of `pages`. `changes` has the changed keys by locale. */
export function findStalePages(
  pages: string[],
  changes: Map<string, Set<number> | undefined>,
  { site, plan }: BuildJob,
  settings: Settings,
  cache: BuildCache,
): PageWork {
  const earlier = new Map(cache.earlier?.pages);
  const cameOrWent = idsOfDifference(cache.earlier?.listed ?? plan.pages, plan.pages);
  const holds = (page: string, { digest, neighbours, calls }: PageInputs): boolean =>
    !hasAny(neighbours, cameOrWent) &&
    digestAt(join(site, page)) === digest &&
    (!calls || answersHold(calls, settings));

  const work: PageWork = { kept: new Map(), orders: [] };
  const all = [...plan.folders.keys()];
  for (const page of pages) {
    const built = earlier.get(page);
    const inputs = built?.inputs;
    const stale = all.filter((locale) => {
      const keys = changes.get(locale);
      return !inputs || (keys ? hasAny(inputs.keys, keys) : changes.has(locale));
    });
    // Warnings and calls are not known by locale, so part of them cannot be replaced.
    const canKeep =
      !stale.length || (stale.length < all.length && !built?.warnings.length && !inputs?.calls);
    const isKept = inputs && canKeep && holds(page, inputs) && cache.reuse(built.files);
    if (isKept) work.kept.set(page, built);
    if (!isKept || stale.length) work.orders.push({ page, locales: isKept ? stale : all });
  }
  return work;
}

/** A page of which `fresh` built some locales again. */
export function mergePages(kept: BuiltPage, fresh: BuiltPage): BuiltPage {
  const unite = (list: "keys" | "neighbours"): IdList =>
    listIds([kept, fresh].flatMap(({ inputs }) => [...idsIn(inputs?.[list] ?? "")]));
  // If the page was edited in between, its files are of two versions.
  const isOnePage = fresh.inputs?.digest === kept.inputs?.digest;
  return {
    ...fresh,
    files: [...new Map([...kept.files, ...fresh.files])],
    coverage: { ...kept.coverage, ...fresh.coverage },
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

/** By its bytes, as a site's generator writes every page anew. */
function digestAt(path: string): string | undefined {
  try {
    return digestOfPage(readFileSync(path));
  } catch {
    return undefined;
  }
}
