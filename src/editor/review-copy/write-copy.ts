import { relative, sep } from "node:path";
import { readForLocales } from "../../commands/update-catalogs.js";
import { InputError } from "../../core/input-error.js";
import type { Template } from "../../hosts/html/template.js";
import { required } from "../../project/options.js";
import type { Project } from "../../project/project.js";
import { readSite } from "../../project/read-site.js";
import { readExtraStrings } from "../../translations/catalogs/extra-strings.js";
import { fingerprint } from "../../translations/catalogs/fingerprint.js";
import type { GlossaryEntries } from "../../translations/checks/glossary-entries.js";
import { snapshotOf, stringIdOf } from "../../translations/exchange/unit-id.js";
import type { SiteString } from "../../translations/strings/site-string.js";
import type { CopiedEntry, CopiedSite, CopiedString } from "../copy-files.js";
import { COPY_FOLDER, entriesFileOf, SITE_FILE } from "../copy-files.js";
import type { Call, PageFile } from "../protocol.js";
import { sessionOf, stringsOfPage } from "../server/describe.js";
import { judgeEntry } from "../server/judge-entry.js";
import { ASSETS, readAsset, shellOf } from "../server/markup.js";
import { answerAll, recordingCalls } from "../server/option-calls.js";
import { CopyFolder } from "./copy-folder.js";
import { filesToCopy } from "./files-to-copy.js";
import { firstTagsOf } from "./page-head.js";
import { SiteCopier } from "./site-copier.js";

const INDEX_TAGS = firstTagsOf("index.html");
const TO_THE_EDITOR = `<!doctype html>${INDEX_TAGS}<meta http-equiv="refresh" content="0; url=${COPY_FOLDER}index.html">\n`;

export interface ReviewCopy {
  folder: string;
  pages: number;
  strings: number;
  locales: string[];
}

/** Writes the site with its editor and its translations, as files that need no server of ours. */
export function writeReviewCopy(project: Project): ReviewCopy {
  const { site, settings, reporter, catalogs } = project;
  if (!project.listing.pages.length) throw new InputError(`${site}: there is no HTML page to read`);
  catalogs.requireLocales();
  const files = filesToCopy(project);
  const folder = new CopyFolder(required(project.options.to, "--to"), project, files);
  const copier = new SiteCopier(project, files, folder);
  const writeData = (name: string, value: unknown): void =>
    folder.write(COPY_FOLDER + name, JSON.stringify(value));
  for (const name of ASSETS) folder.write(COPY_FOLDER + name, readAsset(name));

  // The configuration's functions stay here. The copy gets only what they answered for each page.
  const calls: Call[] = [];
  const pages: { file: string; data: string; keys: string[] }[] = [];
  const uncopied = new Set(files);
  const onPage = (path: string, template: Template): void => {
    const file = relative(site, path).replaceAll(sep, "/");
    const answers = answerAll(calls.splice(0), settings);
    if (!uncopied.delete(file)) return;
    const strings = stringsOfPage(template, settings);
    const data = `pages/${fingerprint(file)}.json`;
    writeData(data, { file, strings, answers, extras: [] } satisfies PageFile);
    pages.push({ file, data, keys: structuredClone([...template.groups.keys()]) });
    copier.writePage(file, template);
  };
  const { locales, strings } = readForLocales(project, () =>
    readSite(project.pages, recordingCalls(settings, calls), reporter, {
      extra: readExtraStrings(catalogs.folder),
      onPage,
    }),
  );
  for (const file of uncopied) copier.writeOther(file);

  const onPages = new Set(pages.flatMap(({ keys }) => keys));
  const listed = [...strings.values()].filter(
    ({ key, places }) => onPages.has(key) || !places.length,
  );
  const copied = listed.map(copyString);
  const indexes = new Map(listed.map(({ key }, at) => [key, at]));
  const session = sessionOf(
    project,
    Object.fromEntries(locales.map((each) => [each, "this browser"])),
  );
  const checks = { ...session.checks, glossary: usedTerms(project, locales, copied) };
  writeData(SITE_FILE, {
    session: { ...session, id: "", checks, canDraft: false },
    strings: copied,
    extras: listed.filter(({ places }) => !places.length).length,
    pages: pages.map(({ keys, ...page }) => ({
      ...page,
      strings: keys.flatMap((key) => indexes.get(key) ?? []),
    })),
  } satisfies CopiedSite);
  for (const locale of locales)
    writeData(entriesFileOf(locale), copyEntries(project, locale, listed));

  folder.write(`${COPY_FOLDER}index.html`, shellOf("./", `\n${INDEX_TAGS}`));
  if (!files.includes("index.html")) folder.write("index.html", TO_THE_EDITOR);
  // Without this file, GitHub Pages leaves out folders such as `_static`.
  folder.write(".nojekyll", "");
  folder.finish(reporter.warn);
  return { folder: folder.path, pages: pages.length, strings: listed.length, locales };
}

function copyString(source: SiteString): CopiedString {
  const { key, string } = source;
  const { context, developer_comment, character_limit } = source.meta;
  const meta = { context, developer_comment, character_limit };
  return { key, string, meta, subject: source.subjectFor(), id: stringIdOf(source) };
}

function copyEntries({ catalogs }: Project, locale: string, strings: SiteString[]): CopiedEntry[] {
  const [catalog, base] = catalogs.chain(locale);
  return strings.map((string) => {
    const entry = catalog.entryFor(string.key, string);
    return {
      ...judgeEntry(entry, base?.entry(string.key), [string], locale),
      snapshot: snapshotOf(entry),
    };
  });
}

/** A glossary may name what is not public yet, so the copy gets only the terms that the site has. */
function usedTerms(project: Project, locales: string[], strings: CopiedString[]): GlossaryEntries {
  const keep = new Set<string>();
  const terms = new Map<string, Record<string, string>>();
  for (const locale of locales) {
    const checker = project.checker(locale);
    for (const { term, translation } of strings.flatMap(({ subject }) =>
      checker.terms(subject.coded),
    )) {
      if (project.glossary.keep?.includes(term)) keep.add(term);
      else terms.set(term, { ...terms.get(term), [locale]: translation });
    }
  }
  return { keep: [...keep], terms: Object.fromEntries(terms) };
}
