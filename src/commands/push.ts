import { InputError, messageOf } from "../core/input-error.js";
import type { Project } from "../project/project.js";
import { countOf } from "../project/reporter.js";
import { stringsJSONOf } from "../translations/strings/site-string.js";
import { TransifexResource } from "../translations/transifex/api/file-resource.js";
import { pushCatalogs } from "../translations/transifex/api/move-in.js";
import type { PushCounts } from "../translations/transifex/service.js";
import { madeByPeople } from "../translations/transifex/translations.js";
import { checkMayPurge } from "./deletion.js";
import { withService } from "./open-service.js";

export interface PushResult {
  counts: PushCounts;
  /** The catalogs whose translations were uploaded. */
  catalogs: { path: string; counts: PushCounts }[];
}

/** Sends the site's strings to Transifex. */
export async function push(project: Project): Promise<PushResult> {
  const { options, reporter } = project;
  const { resource, tags, translations } = options;
  if (translations && !resource)
    throw new InputError("--translations needs --resource: a Native project takes no uploads");
  if (tags && resource) reporter.warn("the tags are not sent, as a resource's file has none");

  return withService(project, { writes: true }, async ({ service, attempt }) => {
    const site = project.read(() => false);
    if (options.purge) checkMayPurge(project, site);
    if (!site.strings.size) throw new InputError("no string was found, so nothing was pushed");
    const strings = stringsJSONOf(site.strings);
    // The catalogs are read before anything is sent, so that a broken one changes nothing.
    const local = [...(translations ? project.catalogs.existing : [])].map(([locale, path]) => {
      return { locale, path, texts: madeByPeople(project.catalogs.open(locale), strings) };
    });

    reporter.note(`Pushing ${countOf(site.strings.size, "string")}`);
    const { counts, errors } = await attempt("push", service.push(strings, options));
    for (const error of errors) reporter.fail(error);
    const result: PushResult = { counts, catalogs: [] };
    if (!translations || !(service instanceof TransifexResource)) return result;
    try {
      const pushing = pushCatalogs(service, local, strings, options);
      for (const { path, counts, error } of await attempt("push the translations", pushing)) {
        if (counts) result.catalogs.push({ path, counts });
        if (error) reporter.fail(`${path}: ${error}`);
      }
    } catch (error) {
      // The strings have gone up, which the result must still tell.
      reporter.fail(messageOf(error));
    }
    return result;
  });
}
