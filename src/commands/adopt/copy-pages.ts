import { join, relative, sep } from "node:path";
import { InputError } from "../../core/input-error.js";
import { isSameLanguage } from "../../core/locale/negotiate.js";
import { isInside, isPageFile, listSite, realPathOf } from "../../project/listing.js";
import type { Project } from "../../project/project.js";
import { countOf } from "../../project/reporter.js";
import { commonLangOf } from "../../project/source-locale.js";
import { withoutLocale } from "../../translations/alignment/edition.js";

export interface CopyPages {
  /** The translated pages, relative to their folder. */
  files: string[];
  /** Those of them that the project would take for source pages, relative to the site. */
  inSite: string[];
}

/** Finds a locale's pages in a folder, which may also hold the source and other languages. */
export function findCopyPages(project: Project, folder: string, locale: string): CopyPages {
  const { site, reporter, options, sourceLocale } = project;
  if (locale === sourceLocale)
    throw new InputError(`the site is in ${locale}; --locale names the language of the copy`);
  const skipped = options.out && realPathOf(options.out);
  // A copy often links to the source for what it lacks, which is no cause for a warning.
  const listing = listSite(folder, { locales: [], skipped, warn: () => {} });
  const isNamed = (file: string): boolean => withoutLocale(file, locale) !== file;
  const all = [
    ...listing.pages,
    ...listing.files.filter((file) => !isPageFile(file) && isPageFile(withoutLocale(file, locale))),
  ];
  const [root, copyRoot] = [site, folder].map(realPathOf);
  const isShared = isInside(root, copyRoot);
  const langs = new Map(all.map((file) => [file, commonLangOf([join(folder, file)])]));

  const files = all.filter((file) => {
    const lang = langs.get(file);
    if (lang && isSameLanguage(lang, locale) && !isSameLanguage(lang, sourceLocale)) return true;
    // People forget to change `lang`, so only a third language rules a page out.
    if (lang && !isSameLanguage(lang, sourceLocale)) return false;
    return !isShared || isNamed(file);
  });
  if (!files.length) {
    const lang = [...langs.values()].find(Boolean);
    const hint = lang ? `; its pages say that they are in ${lang}` : "";
    throw new InputError(`${folder}: there is no HTML page in ${locale}${hint}`);
  }
  if (!isShared && files.length < all.length)
    reporter.note(
      `${folder}: left out ${countOf(all.length - files.length, "page")} in other languages`,
    );

  const sourcePages = new Set(project.list(() => {}).pages);
  const inSite = files
    .map((file) => relative(root, join(copyRoot, file)).replaceAll(sep, "/"))
    .filter((page) => sourcePages.has(page));
  return { files, inSite };
}
