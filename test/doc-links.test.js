import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const ROOT = new URL("../", import.meta.url);
const PAGES = readdirSync(new URL("docs", ROOT), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

const proseOf = (url) => readFileSync(url, "utf8").replace(/^```.*?^```/gms, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (url) =>
  Array.from(
    proseOf(url).matchAll(/^#+ (.*)/gm),
    ([, heading]) =>
      `#${heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-")}`,
  );

test.each(["README.md", ...PAGES])("every relative link in %s leads somewhere", (page) => {
  const from = new URL(page, ROOT);
  const broken = Array.from(proseOf(from).matchAll(/\]\(([^)\s]+)\)/g), ([, link]) => link).filter(
    (link) => {
      const to = new URL(link, from);
      if (to.protocol !== "file:") return false;
      return !existsSync(to) || (to.hash !== "" && !anchorsOf(to).includes(to.hash));
    },
  );
  expect(broken).toEqual([]);
});
