import { EditableCatalog } from "../../catalogs/editable-catalog.js";
import { readCatalog, withNewCatalogs } from "../../catalogs/folder.js";
import { InputError } from "../../files/input-error.js";
import { languageTag } from "../../locale/tag.js";
import { fewAtATime } from "../../net/few-at-a-time.js";
import { loadSettings } from "../../site/config.js";
import { NativeProject } from "../../transifex/cds/native-project.js";
import { chooseLanguages } from "../../transifex/languages.js";
import { mergePulled } from "../../transifex/translations.js";
import type { PullFlags } from "../commands/pull.js";
import type { Invocation } from "../invocation.js";
import { withService } from "../open-service.js";
import { countOf, print, reporter, say } from "../terminal.js";
import { required } from "../values.js";

export async function run({ flags, options }: Invocation<PullFlags>): Promise<void> {
  const { fresh = false, format, locales } = flags;
  const folder = required(flags.catalogs, "--catalogs");
  if (flags.resource && flags.filterTags)
    throw new InputError("--filter-tags is for Native projects: a resource's file has no tags");
  const { key: makeKey } = await loadSettings(options);
  // The configuration lists the site's locales, and not all of them need be translated there.
  const onLacking = options.flags.locales ? refuse : reporter.warn;

  await withService(flags, { writes: fresh }, async ({ service, attempt }) => {
    const isCached = service instanceof NativeProject;
    if (isCached && fresh) await attempt("empty the service's cache", service.emptyCache());
    const listed = await attempt("list the languages", service.languages());
    const languages = chooseLanguages(listed, { locales, onLacking }, reporter.warn);
    const names = languages.map(({ locale }) => locale);
    const paths = withNewCatalogs(folder, names, format, reporter.warn);
    const pulls = [...paths].flatMap(([tag, path]) => {
      const language = languages.find(({ locale }) => languageTag(locale) === tag);
      return language ? [{ code: language.code, catalog: readCatalog(path, makeKey) }] : [];
    });

    const lines = await fewAtATime(pulls, async ({ code, catalog }) => {
      const changed = mergePulled(catalog, await attempt(`pull ${code}`, service.pull(code)));
      return `${catalog.path}: ${countOf(changed, "translation")} new or changed`;
    });
    EditableCatalog.saveAll(pulls.map(({ catalog }) => catalog));
    print(...lines);
    if (isCached && !fresh)
      say("The service answers from a cache, so recent work may be missing; --fresh gets it all.");
  });
}

function refuse(message: string): never {
  throw new InputError(message);
}
