import { expect, test } from "vitest";
import { ANY_LOCALE, routeOfRequest, Routes } from "../../src/hosts/urls/routes.ts";

const FILES = ["index.html", "de", "pt_br/a.html", "fr/a.html"];
const routes = new Routes(Routes.tableFor(["de", "pt-BR"], "https://x.example/docs", FILES));

test.each([
  ["index.html", undefined, "index.html", "", "./"],
  ["fr/a.html", undefined, "fr/a.html", "fr/a.html", "../"],
  ["a b/index.html", "de", "de/a b/index.html", "de/a%20b/", "../../"],
  ["a.html", "pt-BR", "pt_br/a.html", "pt_br/a.html", "../"],
])("%s in %s is the file %s", (page, locale, file, path, root) => {
  const url = routes.urlOf(page, locale);
  expect([routes.fileOf(page, locale), url]).toEqual([file, `https://x.example/docs/${path}`]);
  expect(routes.rootFrom(page, locale)).toBe(root);
  expect(routes.locate(file)).toEqual({ page, locale });
  expect(routes.pageAt(new URL(url), (one) => one === file)).toBe(file);
});

test("a URL that was made for any locale can be spelled for each", () => {
  const urlIn = routes.fillIn(routes.urlOf("a.html", ANY_LOCALE));
  expect(urlIn("pt-BR")).toBe("https://x.example/docs/pt_br/a.html");
});

test.each([
  ["/pt_br/a?b", { locale: "pt-BR", spelling: "pt_br", target: "/a?b" }],
  ["/de?b", { locale: "de", spelling: "de", target: "/?b" }],
  ["/de.html", undefined],
])("the route of the request %s", (target, route) => {
  expect(routeOfRequest(target)).toEqual(route);
});
