import { join } from "node:path";
import { chooseLocale, isSameLanguage } from "../../core/locale/negotiate.js";
import { languageTag } from "../../core/locale/tag.js";
import { listSite } from "../../project/listing.js";
import { Project } from "../../project/project.js";
import { commonLangOf, findLanguageFolders } from "../../project/source-locale.js";

/** A folder of pages that are translated already. */
export interface Copy {
  folder: string;
  locale: string;
}

export interface Languages {
  /** Its site is the source language's folder, and its locales include those of the copies. */
  project: Project;
  copies: Copy[];
  findings: string[];
}

const MAX_NAMED = 4;

/** Notices a site that is multilingual already: `en/` beside `es/`, or `es/` among the source's pages. */
export function findLanguages(given: Project): Languages {
  const { site, options } = given;
  const { files, pages } = listSite(site, { exclude: options.exclude, locales: [], warn() {} });
  const wished = options.locales ?? [];
  const stated = findLanguageFolders(site, pages);
  const isWished = (top: string): boolean => wished.map(languageTag).includes(languageTag(top));
  const tops = new Set(pages.filter((page) => page.includes("/")).map(topOf));
  const folders = [...tops].filter((top) => stated.includes(top) || isWished(top));
  const outside = pages.filter((page) => !folders.includes(topOf(page)));
  const sizeOf = (folder: string): number => pages.filter((page) => topOf(page) === folder).length;

  const lang = options.sourceLocale ?? commonLangOf(outside.map((page) => join(site, page)));
  const own = lang ? chooseLocale([lang], folders) : guessSource(folders, wished, sizeOf);
  // A page that chooses the language, and one for errors, may stand beside the folders.
  const isSplit =
    !!own && folders.length > 1 && outside.length <= Math.max(lang ? 2 : 1, sizeOf(own) / 2);
  const others = folders.filter((folder) =>
    isSplit ? folder !== own : !isSameLanguage(folder, lang ?? "en"),
  );
  if (!others.length) return { project: given, copies: [], findings: [] };

  const findings = [`It has pages in folders named after their language: ${folders.join(", ")}.`];
  if (!isSplit) {
    const copies = others.map((name) => ({ folder: join(site, name), locale: languageTag(name) }));
    findings.push(
      `Pages in ${others.join(", ")} hide those that the build translates, so move them out of ${site} once they are adopted.`,
    );
    return { project: given.withLocales(copies.map(({ locale }) => locale)), copies, findings };
  }

  const copies = (wished.length ? wished : others).flatMap((locale): Copy | [] => {
    const name = chooseLocale([locale], others);
    return name ? { folder: join(site, name), locale: languageTag(locale) } : [];
  });
  const source = join(site, own);
  findings.push(
    `${source} is taken for the source, so its pages move to the top of the built site. --source-locale chooses another.`,
  );
  const shared = [...new Set(files.map(topOf))].filter((top) => !folders.includes(top));
  if (shared.length) {
    const named = shared.slice(0, MAX_NAMED).join(", ") + (shared.length > MAX_NAMED ? ", …" : "");
    findings.push(
      `The build copies nothing from beside ${source} (${named}), so copy in what the pages need.`,
    );
  }
  const locales = wished.length ? wished : copies.map(({ locale }) => locale);
  const project = new Project({ ...options, locales }, given.optionSource, given.reporter, [
    source,
  ]);
  const isStated = !!project.lang && isSameLanguage(project.lang, own);
  const sourceLocale = options.sourceLocale ?? (isStated ? undefined : languageTag(own));
  return { project: project.with({ sourceLocale }), copies, findings };
}

/** The source is no language that the owner asks for. Of the others it is English, or else the largest. */
function guessSource(
  folders: string[],
  wished: readonly string[],
  sizeOf: (folder: string) => number,
): string | undefined {
  const unwished = folders.filter((folder) => !chooseLocale([folder], wished));
  const likely = unwished.length ? unwished : folders;
  const bySize = likely.toSorted((one, other) => sizeOf(other) - sizeOf(one));
  return chooseLocale(["en"], likely) ?? bySize.at(0);
}

function topOf(file: string): string {
  return file.split("/")[0];
}
