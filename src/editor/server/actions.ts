import { join } from "node:path";
import { pickFields } from "../../arguments/expect.js";
import { codeSource } from "../../codes/code-string.js";
import { readingOfFacts } from "../../codes/element-facts.js";
import { InputError } from "../../files/input-error.js";
import type { Settings } from "../../segment/options.js";
import { OPTION_TYPES } from "../../segment/options.js";
import { toStringsJSON } from "../../segment/strings.js";
import { detach } from "../../site/detached-source.js";
import type { Reporter } from "../../site/read-page.js";
import { readPage } from "../../site/read-page.js";
import type { Actions, Call, PageFile, Progress, ReplyOf, RequestOf } from "../protocol.js";
import { countStatuses } from "../protocol.js";
import { whereOf } from "../where.js";
import type { CatalogSet } from "./catalog-set.js";
import { answerCall, recordingCalls } from "./option-calls.js";
import type { SiteFiles } from "./site-files.js";
import { SiteIndex } from "./site-index.js";
import { Translations } from "./translations.js";

export interface Project {
  files: SiteFiles;
  catalogs: CatalogSet;
  /** The names of the pages in the source language. */
  listPages: () => string[];
  settings: Settings;
  reporter: Reporter;
  baseUrl: string | undefined;
  /** Runs `txdom extract`, which carries translations over to edited sentences. */
  extract: () => Promise<void>;
}

export type Handlers = {
  [Name in keyof Actions]: (request: RequestOf<Name>) => ReplyOf<Name> | Promise<ReplyOf<Name>>;
};

export function createHandlers(project: Project): Handlers {
  const { files, catalogs, settings, reporter, baseUrl } = project;
  const index = new SiteIndex(project);
  const translations = new Translations(catalogs, index, settings, reporter);
  // A server that starts anew may have other options, so all that the browser has is stale.
  const startedAt = Date.now();
  index.updateSoon();

  return {
    session: () => ({
      catalogs: Object.fromEntries(catalogs.paths()),
      options: { ...pickFields(settings, OPTION_TYPES), missingPolicy: "source" },
      functions: (["key", "variablesParser"] as const).filter((name) => settings[name]),
      baseUrl,
    }),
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
      const isSource = name && (index.hasPage(name) || project.listPages().includes(name));
      return { strings: [], answers: [], ...(isSource && readPageFile(name, project)), extras };
    },
    call: ({ call }) => answerCall(call, settings),
    entries: ({ locale, keys }) => translations.entries(locale, keys),
    async progress({ locale }) {
      if (!index.revision) await index.update();
      const statuses = translations.statuses(locale);
      const pages = index.keysByPage().map(([file, keys]) => ({
        file,
        path: files.urlPathOf(file),
        counts: countStatuses(keys.flatMap((key) => statuses.get(key) ?? [])),
      }));
      return { pages, locales: countLocales(catalogs, translations) };
    },
    async save(saving) {
      await index.update();
      const { key, string, meta, locale, text, base } = saving;
      return translations.save({ key, string, meta, locale, text, base });
    },
    async extract() {
      await project.extract();
      return {};
    },
    add({ strings }) {
      translations.add(strings.map(({ key, string, meta }) => ({ key, string, meta })));
      return {};
    },
  };
}

function readPageFile(name: string, project: Project): Omit<PageFile, "extras"> {
  const { files, settings, reporter } = project;
  const calls: Call[] = [];
  const path = join(files.folder, name);
  const { template } = readPage(path, recordingCalls(settings, calls), reporter.warn);
  const described = toStringsJSON(template.groups);
  const strings = Array.from(template.groups, ([key, segments]) => {
    const [first] = segments;
    const reading = readingOfFacts(settings.spelling, first.sourceLocale);
    const coded = codeSource(detach(first, first.string), reading);
    return {
      key,
      ...described[key],
      coded,
      where: whereOf(segments),
      line: template.lineOf(first),
    };
  });
  return { file: name, strings, answers: calls.map((call) => [call, answerCall(call, settings)]) };
}

/** A catalog that cannot be read is left out. It says why when its locale is chosen. */
function countLocales(catalogs: CatalogSet, translations: Translations): Progress["locales"] {
  const locales: Progress["locales"] = {};
  for (const locale of catalogs.paths().keys()) {
    try {
      locales[locale] = countStatuses(translations.statuses(locale).values());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return locales;
}
