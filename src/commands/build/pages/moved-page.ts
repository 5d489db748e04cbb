import { createTag, createText } from "../../../core/plan/want.js";
import { serialize } from "../../../hosts/html/serialize.js";
import { NOWHERE, type Routes } from "../../../hosts/urls/routes.js";

/** Unlike the refresh, which serves where scripts do not run, this keeps the query and the anchor. */
const FORWARD = "location.replace(document.links[0].href+location.search+location.hash)";

/** The page that stands at a copy's untranslated address, and leads on. Every static host serves it. */
export function movedPage(page: string, locale: string, routes: Routes): string {
  const href = routes.rootFrom(routes.keepName(page, locale)) + routes.pathOf(page, locale);
  const url = routes.urlOf(page, locale);
  const tags = [
    createTag("meta", { charset: "utf-8" }),
    createTag("title", {}, [createText(href)]),
    createTag("link", { rel: "canonical", href: url.startsWith(NOWHERE) ? href : url }),
    createTag("meta", { "http-equiv": "refresh", content: `0; url=${href}` }),
    createTag("a", { href }, [createText(href)]),
  ];
  const markup = tags.map((tag) => serialize(tag, "")).join("\n");
  return `<!doctype html>\n<html lang="${locale}">\n${markup}\n<script>${FORWARD}</script>\n</html>\n`;
}
