import { join } from "node:path";
import { answerCall } from "../../browser/remote-options.js";
import { extract } from "../../commands/extract.js";
import { InputError } from "../../core/input-error.js";
import { languageTag } from "../../core/locale/tag.js";
import type { CatalogSet } from "../../project/catalog-set.js";
import type { Project } from "../../project/project.js";
import { readPage } from "../../project/read-page.js";
import type { SiteFiles } from "../../project/serving/site-files.js";
import type { Call, Handlers, PageFile, Progress, ServerActions } from "../protocol.js";
import { SiteList } from "../site/site-list.js";
import { sessionOf, stringsOfPage } from "./describe.js";
import { answerAll, recordingCalls } from "./option-calls.js";
import { SiteIndex } from "./site-index.js";
import { Translations } from "./translations.js";

export function createHandlers(project: Project, files: SiteFiles): Handlers<ServerActions> {
  const { catalogs, settings } = project;
  const index = new SiteIndex(project, files);
  const translations = new Translations(project, index);
  // A server that starts anew may have other options, so all that the browser has is stale.
  const startedAt = Date.now();
  index.updateSoon();
  catalogs.warnIfUnlocked();

  const list = new SiteList(translations);
  const whenRead = async (): Promise<void> => (index.revision ? undefined : index.update());

  async function changing<Result>(
    strings: { key: string }[],
    work: () => Result | Promise<Result>,
  ): Promise<Result> {
    try {
      return await work();
    } finally {
      list.reread(strings.map(({ key }) => key));
    }
  }

  return {
    session: () => sessionOf(project, Object.fromEntries(offeredCatalogs(project))),
    stamps() {
      index.updateSoon();
      const served = `${startedAt} ${files.revision()}`;
      return { served, pages: `${index.revision}`, catalogs: catalogs.stamp() };
    },
    page({ path }) {
      const extras = Array.from(translations.extras().values(), (extra) => {
        const { key, string, meta } = extra;
        return { key, string, meta, coded: extra.code() };
      });
      const name = files.at(path)?.name;
      const isSource = name && (index.hasPage(name) || files.pagesIfAny().includes(name));
      return { strings: [], answers: [], ...(isSource && readPageFile(name, project)), extras };
    },
    call: ({ call }) => answerCall(call, settings),
    entries: ({ locale, keys }) => translations.entries(locale, keys),
    async progress({ locale }) {
      await whenRead();
      const progress = { pages: list.pages(locale), locales: countLocales(catalogs, list) };
      list.prepare(locale).catch(() => {});
      return progress;
    },
    search: (request) => whenRead().then(() => list.search(request)),
    preview: (request) => whenRead().then(() => list.preview(request)),
    similar: (request) => whenRead().then(() => list.similar(request)),
    async save(saving) {
      // The string may be on a page that was just edited. While a generator writes the folder anew,
      // the pages as they were last read will do.
      if (index.byKey.get(saving.key)?.[0].string !== saving.string)
        await index.update().catch(() => {});
      return changing([saving], () => translations.save(saving));
    },
    put: ({ locale, changes }) =>
      changing(changes, () => ({ conflicts: translations.put(locale, changes) })),
    async draft({ locale, key }) {
      await whenRead();
      await changing([{ key }], () => translations.draft(locale, key));
      return {};
    },
    extract() {
      extract(project.with({ prune: false }));
      return {};
    },
    async add({ strings }) {
      const sources = strings.map(({ key, string, meta }) => ({ key, string, meta }));
      await changing(sources, () => translations.add(sources));
      return {};
    },
  };
}

/** The locales that the owner named come first, in their order. */
function offeredCatalogs({ catalogs, options }: Project): Map<string, string> {
  const paths = [...catalogs.paths];
  const named = (options.locales ?? []).flatMap((name) =>
    paths.filter(([tag]) => tag === languageTag(name)),
  );
  return new Map([...named, ...paths]);
}

function readPageFile(name: string, project: Project): Omit<PageFile, "extras"> {
  const { site, settings, reporter } = project;
  const calls: Call[] = [];
  const { template } = readPage(join(site, name), recordingCalls(settings, calls), reporter.warn);
  return {
    file: name,
    strings: stringsOfPage(template, settings),
    answers: answerAll(calls, settings),
  };
}

/** A catalog that cannot be read is left out. It says why when its locale is chosen. */
function countLocales(catalogs: CatalogSet, list: SiteList): Progress["locales"] {
  const locales: Progress["locales"] = {};
  for (const locale of catalogs.locales) {
    try {
      locales[locale] = list.counts(locale);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return locales;
}
