import { Parser } from "parse5";
import { expect, test, vi } from "vitest";
import { sitePage } from "../support/project.js";
import { createBuilder } from "./builder.js";

const PAGES = ["index.html", "a.html", "de/a.html", "de/alone.html"];

test("a build parses each page once, for the search index, the warnings and the owner's pages too", async () => {
  const { build, json, read } = createBuilder({
    ...Object.fromEntries(
      PAGES.map((page) => [`site/${page}`, sitePage("<p>One</p>", `<!--at ${page}-->`)]),
    ),
    "site/search/search_index.json": {
      config: {},
      docs: [{ location: "", title: "", text: "One" }],
    },
    "l/de.json": { One: "Eins" },
  });
  const parse = vi.spyOn(Parser, "parse");
  await build({ baseUrl: "https://x.example", picker: true, localeAssets: true });
  const parsed = parse.mock.calls.flatMap(([html]) => /<!--at (.*?)-->/.exec(html)?.[1] ?? []);
  expect(parsed.sort()).toEqual(PAGES.toSorted());
  expect(json("out/de/search/search_index.json").docs[0].text).toBe("Eins");
  expect(read("out/de/a.html")).toContain("tx-picker");
  expect(read("out/sitemap.xml")).toContain("/de/alone.html");
});
