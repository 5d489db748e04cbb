import { expect, test } from "vitest";
import { createBuilder } from "../rebuild/builder.js";
import { BUILD, build } from "../support/built-site.js";
import { sitePage } from "../support/project.js";

const POST = "A long post that nobody has translated";
const MENU = "<p>Home</p><p>About</p><p>Shop</p><p>Help</p>";
const GERMAN = { Home: "Start", About: "Über", Shop: "Laden", Help: "Hilfe" };
const FILES = {
  "site/index.html": sitePage(`${MENU}<pre>some code that stays as it is</pre>`),
  "site/post.html": sitePage(`${MENU}<p>${POST}</p>`),
  "site/blank.html": sitePage(""),
  "l/de.json": GERMAN,
  "l/es.json": { ...GERMAN, [POST]: "Una entrada" },
  "l/fr.json": {},
};
const FLAGS = "--picker --base-url https://x.example";

test("a page below the coverage, in words, is there for visitors but not for search engines", async () => {
  const { read, stderr } = await build(FILES, `${FLAGS} --publish-coverage 80`);
  expect(read("out/de/post.html")).toContain('<meta name="robots" content="noindex">');
  expect(read("out/de/post.html")).not.toContain('rel="alternate"');
  expect(read("out/es/post.html")).not.toContain('rel="alternate" hreflang="de"');
  expect(read("out/post.html")).toContain('href="./de/post.html"');
  expect(read("out/sitemap.xml").match(/\/de\/[^<]*/g)).toEqual(["/de/blank.html", "/de/"]);
  expect(stderr).toContain(
    "de has 1 page with under 80% of the words translated, such as site/post",
  );
});

test.each(["", " --live"])("a locale with no page that is ready is left out%s", async (mode) => {
  const { snapshot, stderr } = await build(FILES, `${FLAGS} --publish-coverage 80${mode}`);
  expect(JSON.stringify(snapshot("out"))).not.toMatch(/["/]fr[\\/.]/);
  expect(stderr).toContain("fr is left out");
});

test("without the option, all is published, with a warning", async () => {
  const { read, stderr } = await build(FILES, FLAGS);
  expect(read("out/sitemap.xml")).toContain("/fr/post.html");
  expect(stderr.match(/\w+(?= is published with .*--publish-coverage 80)/g)).toEqual(["de", "fr"]);
});

test("--locales builds only those, with their fallbacks", async () => {
  const { read, list, txdom } = await build(
    { ...FILES, "l/de-AT.json": {} },
    "--picker --locales de-at",
  );
  expect(list("out").filter((file) => file.endsWith("/post.html"))).toEqual(["de-AT/post.html"]);
  expect(read("out/de-AT/post.html")).toContain("Hilfe");
  expect(read("out/post.html").match(/(?<=hreflang=")[^"]*/g)).toEqual(["en", "de-AT"]);
  expect((await txdom(`${BUILD} --locales it`)).status).toBe(2);
});

test("a page that becomes ready is named by its other versions at the next build", async () => {
  const site = createBuilder(FILES);
  const flags = { baseUrl: "https://x.example", publishCoverage: 80 };
  await site.build(flags);
  site.write("l/de.json", { ...GERMAN, [POST]: "Ein Beitrag" });
  expect((await site.build(flags)).reused).toBe(2);
  expect(site.read("out/es/post.html")).toContain('hreflang="de"');
});

test.each(["--live", "--publish-coverage 80"])(
  "%s tells of the copies that it leaves",
  async (flag) => {
    const { txdom } = await build(FILES);
    const { stderr } = await txdom(`${BUILD} ${flag}`);
    expect(stderr).toMatch(/out.fr still holds the pages of an earlier build/);
  },
);
