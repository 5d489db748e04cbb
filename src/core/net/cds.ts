import { A_LIST, A_STRING, type Expectation } from "../expect.js";
import { languageTag } from "../locale/tag.js";
import { download, readObject } from "./download.js";

/** How to reach a project on the Transifex Content Delivery Service. */
export interface ProjectOptions {
  /** The project's public token. */
  token?: string;
  cdsHost?: string;
  /** Only the strings that have all of these tags. */
  filterTags?: readonly string[];
  /** Only the translations that have come this far. */
  filterStatus?: "translated" | "reviewed" | "proofread" | "finalized";
}

export const PROJECT_TYPES: Record<keyof ProjectOptions, Expectation> = {
  token: A_STRING,
  cdsHost: A_STRING,
  filterTags: A_LIST,
  filterStatus: A_STRING,
};

export interface ProjectLanguage {
  code: string;
  localized_name?: string;
}

export function urlOf(
  { cdsHost = "https://cds.svc.transifex.net" }: ProjectOptions,
  path: string,
): string {
  return cdsHost.replace(/\/$/, "") + path;
}

export function headersOf(credentials = ""): Record<string, string> {
  return { "Accept-version": "v2", Authorization: `Bearer ${credentials}` };
}

/** Returns the URL of a locale's translations. `languages` gives the service's spelling. */
export function contentUrl(
  project: ProjectOptions,
  locale: string,
  languages: readonly ProjectLanguage[] = [],
): string {
  return urlOf(project, contentPath(project, listedCode(locale, languages) ?? likelyCode(locale)));
}

export function contentPath({ filterTags, filterStatus }: ProjectOptions, code: string): string {
  const query = new URLSearchParams();
  if (filterTags?.length) query.set("filter[tags]", filterTags.join());
  if (filterStatus) query.set("filter[status]", filterStatus);
  return `/content/${encodeURIComponent(code)}?${query}`.replace(/\?$/, "");
}

/** The service knows a language by one spelling only, such as `sr@latin` for `sr-Latn`. */
export function listedCode(
  locale: string,
  languages: readonly ProjectLanguage[],
): string | undefined {
  // In this order, `zh_TW` comes before `zh_TW.Big5`.
  const codes = languages.map(({ code }) => code).sort();
  if (codes.includes(locale)) return locale;
  return codes.find((code) => languageTag(code) === languageTag(locale));
}

/** Transifex mostly spells a region after an underscore, but a script after a hyphen. */
function likelyCode(locale: string): string {
  return locale.replace(/-(..|\d+)$/, (_, region: string) => `_${region.toUpperCase()}`);
}

/** Fetches the project's target languages. */
export async function fetchLanguages(
  project: ProjectOptions,
  deadline?: number,
): Promise<ProjectLanguage[]> {
  const response = await download(urlOf(project, "/languages"), headersOf(project.token), deadline);
  const { data, meta } = (await readObject(response)) as {
    data: ProjectLanguage[];
    meta?: { source_lang_code?: string };
  };
  return data.filter(({ code }) => code !== meta?.source_lang_code);
}
