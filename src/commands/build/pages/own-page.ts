import { hydratorOf } from "../../../generators/survey/hydration.js";
import { relocatorOfFile } from "../../../hosts/urls/built-pages.js";
import type { Routes } from "../../../hosts/urls/routes.js";
import type { OutputSpec } from "../output-spec.js";
import type { WithRuntime } from "../runtime/page-runtime.js";
import { type Alternates, prepareHead } from "./head.js";
import type { OpenPage } from "./open-page.js";
import { prepareUrls } from "./page-links.js";
import { type Choices, preparePicker } from "./picker.js";

/**
 * Writes a page that is published in the language that it has: a source page, an owner's version of
 * one, or a page of one locale. It is written as the file `name` below its locale's home. If it
 * gains nothing and none of its links has moved, it keeps its bytes.
 */
export function writeOwnPage(
  open: OpenPage,
  name: string,
  choices: Choices,
  alternates: Alternates | undefined,
  spec: OutputSpec,
  routes: Routes,
  withRuntime?: WithRuntime,
): string | Buffer {
  const { page, bytes, template, outline } = open;
  const [givenName, locale] = routes.split(page);
  const hasMoved = routes.hosts.size > 0 || name !== givenName;
  const before = hasMoved ? template.write() : undefined;
  const undo = hasMoved && prepareUrls(template, relocatorOfFile(routes, page, name))(locale ?? "");
  // Only a source page redirects, and a framework would remove a picker that it did not render.
  const takesPicker = spec.picker && (choices.areVersions || !hydratorOf(outline));
  const takesScript = takesPicker || (spec.redirect && !locale && choices.areVersions);
  const gains = outline.head
    ? alternates?.size || takesScript
    : takesPicker && !locale && outline.pickerPlaces.length;
  let content: string | Buffer = bytes;
  if (gains || (hasMoved && template.write() !== before)) {
    const writePage = prepareHead(open.compiled ?? template, outline, alternates);
    content = takesScript
      ? preparePicker(open, choices, writePage, spec, routes)(name, locale, withRuntime)
      : writePage([]);
  }
  if (undo) undo();
  return content;
}

/**
 * Where the picker of a page that is not translated leads: to the owner's page of that name in the
 * other locale, or else to the nearest page above it that every locale has.
 */
export function choicesOfLonePage(
  file: string,
  { source, lonePages, home = "" }: OutputSpec,
  routes: Routes,
  isPage: (file: string) => boolean,
): Choices {
  const { page } = routes.locate(file);
  const [ownName, ownLocale] = routes.split(file);
  const folders = page.split("/").map((_, at, steps) => steps.slice(0, at).join("/"));
  const indexes = folders.reverse().map((folder) => `${folder && `${folder}/`}index.html`);
  const nearest = [page, ...indexes].find(isPage) ?? home;
  return {
    source: source.locale,
    areVersions: false,
    pathIn(locale) {
      const name = locale === ownLocale ? ownName : routes.nameOf(page, locale);
      const isThere = lonePages.has(locale ? `${routes.folderOf(locale)}/${name}` : name);
      return isThere || locale === ownLocale
        ? routes.keepName(routes.pathOf(name), locale)
        : routes.pathOf(nearest, locale);
    },
  };
}
