import { describe, expect, onTestFinished, test } from "vitest";
import { findChanging } from "../../src/commands/crawl/changing-text.ts";
import { createPlaceholder } from "../../src/core/message/placeholder.ts";
import { wasCrawled } from "../../src/translations/catalogs/extra-strings.ts";
import { chromiumPath } from "../support/chromium.js";
import { createProject, sitePage } from "../support/project.js";
import { serve } from "../support/serve.js";
import { SITE } from "./site.js";

const CRAWL = "extract site --catalogs l --locales de --crawl";
const ENV = { CHROMIUM_PATH: chromiumPath };

describe.skipIf(!chromiumPath)("in Chromium", () => {
  test("the crawl finds what scripts write, on one page of each template", async () => {
    const mine = { string: "Copy", meta: { developer_comment: "A verb" } };
    const project = createProject({ ...SITE, "l/extra-strings.json": { Copy: mine } });
    const { stdout } = await project.txdom(`${CRAWL} --lean --json`, ENV);
    const { ok, crawl, warnings } = JSON.parse(stdout);
    expect({ ok, warnings }).toEqual({ ok: true, warnings: [] });
    expect(crawl.pages).toEqual(["found.html", "index.html", "posts/One.html"]);
    const extra = project.json("l/extra-strings.json");
    expect(Object.keys(extra)).toEqual([
      "Accept all",
      "Choose your cookies",
      "Copied",
      "Copy",
      "Delete it &amp; go on?",
      "Hide",
      "It is gone.",
      "Menu",
      "No match",
      "On a phone",
      "Required",
      "Settings",
      "That is no address.",
      "The <b>end</b>",
      "Written at once",
    ]);
    expect(extra.Copy).toEqual(mine);
    expect(extra.Copied.meta).toEqual({ occurrences: ["posts/One.html"] });
    expect(crawl.changing.join()).toMatch(
      /^1 click,2 clicks,Nothing for \w+,Today is .*,Today is /,
    );
    expect(wasCrawled(project.path("l"))).toBe(true);
    expect((await project.txdom("extract site --catalogs l --lean --check")).status).toBe(0);
  });

  test("it runs the options' functions, and lets nothing out of the site", async () => {
    const requests = [];
    const other = await serve((request, response) => response.end(void requests.push(request.url)));
    onTestFinished(other.close);
    const origin = other.url;
    const project = createProject({
      "txdom.config.mjs": `const PREFIX = "k:";
        export default { baseUrl: "${origin}/docs/".replace("127.0.0.1", "localhost"), key: (string) => PREFIX + string,
          variablesParser: (text, variable) => text.replace(/\\d+ kg/, variable) };`,
      "site/own.js": 'document.querySelector("p").append("Only 3 kg left")',
      "site/index.html":
        sitePage(`<p></p><img src="${origin}/i"><iframe src="${origin}/frame"></iframe>
        <form action="${origin}/form" method="post" target="_blank"><button>Send</button></form>
        <button id="a" onclick="fetch('${origin}/f'); navigator.sendBeacon('${origin}/b'); new WebSocket('${origin.replace("http", "ws")}')">Tell</button>
        <button id="b" onclick="window.open('${origin}/o'); location = '${origin}/l'; this.title = 'Still here'">Go</button>
        <script src="${origin}/s.js"></script>
        <script src="${origin.replace("127.0.0.1", "localhost")}/docs/own.js"></script>`),
    });
    const { status, stdout, stderr } = await project.txdom(`${CRAWL} --check`, ENV);
    expect(status).toBe(1);
    expect(stdout).toContain("Crawled 1 page: scripts write 2 strings, 2 of them new");
    expect(stderr).toContain(`ran no script from ${new URL(origin).host}`);
    expect(wasCrawled(project.path("l"))).toBe(false);
    await project.txdom(CRAWL, ENV);
    expect(Object.keys(project.json("l/extra-strings.json"))).toEqual([
      "k:Only <<0>> left",
      "k:Still here",
    ]);
    expect(requests).toEqual([]);
  });

  test("a page that hangs ends at the time limit, and nothing is written", async () => {
    const project = createProject({ "site/index.html": sitePage("<script>for (;;);</script>") });
    const { status, stderr } = await project.txdom(`${CRAWL} --crawl-timeout 1`, ENV);
    expect(status).not.toBe(0);
    expect(stderr).toContain("stopped after 1 second with 1 page to go, such as index.html");
    expect(wasCrawled(project.path("l"))).toBe(false);
  });

  test("a site without scripts counts as crawled", async () => {
    const project = createProject({ "site/index.html": sitePage("<p>Hello</p>") });
    expect((await project.txdom(CRAWL, ENV)).stderr).toBe("");
    expect(wasCrawled(project.path("l"))).toBe(true);
    expect(project.list("l")).not.toContain("extra-strings.json");
  });

  test.each([
    [CRAWL, { CHROMIUM_PATH: "none" }, "CHROMIUM_PATH is none, and there is no such file"],
    ["extract site/plain.html --catalogs l --locales de --crawl", ENV, "name the site's folder"],
    ["extract site --crawl", ENV, "--catalogs is needed"],
  ])("%s is refused with %j", async (line, env, message) => {
    const { status, stderr } = await createProject(SITE).txdom(line, env);
    expect(status).not.toBe(0);
    expect(stderr).toContain(message);
  });
});

test.each([
  [["1 item", "2 items", "Empty"], ["Empty"]],
  [
    ["At least 8 characters", "Required"],
    ["At least 8 characters", "Required"],
  ],
  [["Friday, 1 May", "Thursday, 30 April"], []],
  [["H", "He", "Hel", "Hello"], ["Hello"]],
  [
    ["Copy", "Copy link", "Item", "Items"],
    ["Copy", "Copy link", "Item", "Items"],
  ],
])("of %j in one place, %j are labels", (strings, kept) => {
  const sightings = strings.map((string) => ({ string, place: "p" }));
  const changing = findChanging(sightings, createPlaceholder("<<0>>"), "en");
  expect(sightings.filter((each) => !changing.has(each)).map(({ string }) => string)).toEqual(kept);
});
