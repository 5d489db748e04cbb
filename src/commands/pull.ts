import { InputError } from "../core/input-error.js";
import { languageTag } from "../core/locale/tag.js";
import { required } from "../project/options.js";
import type { Project } from "../project/project.js";
import { EditableCatalog } from "../translations/catalogs/editable-catalog.js";
import { fewAtATime } from "../translations/net/few-at-a-time.js";
import { NativeProject } from "../translations/transifex/cds/native-project.js";
import { chooseLanguages } from "../translations/transifex/languages.js";
import { mergePulled } from "../translations/transifex/translations.js";
import { withService } from "./open-service.js";

export interface PullResult {
  catalogs: { path: string; changed: number }[];
  /** The service answered from its cache. */
  mayBeStale: boolean;
}

/** Downloads the translations from Transifex into the catalogs. */
export async function pull(project: Project): Promise<PullResult> {
  const { options, reporter } = project;
  const { fresh = false } = options;
  required(options.catalogs, "--catalogs");
  if (options.resource && options.filterTags)
    throw new InputError("--filter-tags is for Native projects: a resource's file has no tags");
  const typed = project.optionSource.typed?.locales;
  // The configuration lists the site's locales, and not all of them need be translated there.
  const wish = { locales: typed ?? options.locales, onLacking: typed ? refuse : reporter.warn };

  return withService(project, { writes: fresh }, async ({ service, attempt }) => {
    const isCached = service instanceof NativeProject;
    if (isCached && fresh) await attempt("empty the service's cache", service.emptyCache());
    const listed = await attempt("list the languages", service.languages());
    const languages = chooseLanguages(listed, wish, reporter.warn);
    const { catalogs } = project.with({ locales: languages.map(({ locale }) => locale) });
    const pulls = catalogs.locales.flatMap((tag) => {
      const language = languages.find(({ locale }) => languageTag(locale) === tag);
      return language ? [{ code: language.code, catalog: catalogs.open(tag) }] : [];
    });
    const results = await fewAtATime(pulls, async ({ code, catalog }) => ({
      path: catalog.path,
      changed: mergePulled(catalog, await attempt(`pull ${code}`, service.pull(code))),
    }));
    EditableCatalog.saveAll(pulls.map(({ catalog }) => catalog));
    return { catalogs: results, mayBeStale: isCached && !fresh };
  });
}

function refuse(message: string): never {
  throw new InputError(message);
}
