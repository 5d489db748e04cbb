import { messageOf } from "../../../core/input-error.js";
import { languageTag } from "../../../core/locale/tag.js";
import { listedCode } from "../../../core/net/cds.js";
import type { StringsJSON } from "../../../core/segment/strings.js";
import { fewAtATime } from "../../net/few-at-a-time.js";
import { countEach, type ListedLanguage, type PushCounts, type PushOptions } from "../service.js";
import type { TransifexResource } from "./file-resource.js";

export interface LocalTranslations {
  locale: string;
  /** This is the path of the catalog. */
  path: string;
  texts: Map<string, string>;
}

export interface CatalogReport {
  path: string;
  counts?: PushCounts;
  error?: string;
}

/** Uploads each catalog, and adds the languages that the project lacks. One that fails stops no other. */
export async function pushCatalogs(
  resource: TransifexResource,
  catalogs: LocalTranslations[],
  strings: StringsJSON,
  options: PushOptions,
): Promise<CatalogReport[]> {
  const sourceLocale = languageTag(await resource.sourceCode());
  const listed = await resource.languages();
  let known: Promise<ListedLanguage[]> | undefined;

  async function upload({ locale, texts }: LocalTranslations): Promise<PushCounts> {
    if (!texts.size) return countEach(() => 0);
    let code = listedCode(locale, listed);
    if (!code) {
      known ??= resource.knownLanguages();
      code = listedCode(locale, await known);
      if (!code) throw new Error(`Transifex has no language for ${locale}`);
      if (options.dryRun) return { ...countEach(() => 0), created: texts.size };
      await resource.addLanguage(code);
    }
    return resource.pushTranslations(code, texts, strings, options);
  }

  const targets = catalogs.filter(({ locale }) => locale !== sourceLocale);
  return fewAtATime(targets, async (catalog) => {
    const { path } = catalog;
    try {
      const counts = await upload(catalog);
      return { path, counts, error: counts.failed ? "the job left translations out" : undefined };
    } catch (error) {
      return { path, error: messageOf(error) };
    }
  });
}
