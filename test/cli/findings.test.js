import { describe, expect, test } from "vitest";
import { check } from "../../src/commands/check/check.ts";
import { translate } from "../../src/commands/translate.ts";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { paragraphs } from "../engines/site.js";
import { projectWith } from "../support/open-project.js";
import { createProject, sitePage } from "../support/project.js";

const CHECK = "check site --catalogs l";
const REFUNDS = "Refunds within 30 days.";
const WRONG = "Reembolsos en 90 días.";
const RIGHT = "Reembolsos en 30 días.";

/** A site with one page. `entries` are by locale, and a text in a list is a draft. */
function createSite(body, entries = {}, { files, format = "json" } = {}) {
  const site = createProject({ "site/a.html": sitePage(body), "l/.keep": "", ...files });
  const catalog = (locale = "es") => new EditableCatalog(site.path(`l/${locale}.${format}`));
  for (const [locale, texts] of Object.entries(entries)) {
    const opened = catalog(locale);
    for (const [key, text] of Object.entries(texts)) {
      opened.describe(key, { string: key, meta: {} });
      if (Array.isArray(text)) opened.setDraft(key, text[0]);
      else opened.set(key, text);
    }
    opened.save();
  }
  const open = (options) =>
    projectWith({ site: site.path("site"), catalogs: site.path("l"), ...options });
  return { ...site, catalog, open, check: (options) => check(open(options)) };
}

const namesIn = ({ findings }) => findings.map(({ locale, check }) => `${locale} ${check}`);

describe("check", () => {
  test("lists a finding with its place and texts, and fails only with --strict", async () => {
    const site = createSite(paragraphs("Save", "Cancel", REFUNDS), {
      es: { Save: "Guardar", Cancel: "Guardar", [REFUNDS]: [WRONG] },
    });
    const { findings } = JSON.parse((await site.txdom(`${CHECK} --json`)).stdout);
    const [{ id }, { id: other }] = findings;
    expect(findings[0]).toEqual({
      check: "number",
      locale: "es",
      key: REFUNDS,
      message: "30 became 90",
      isSerious: true,
      id: expect.stringMatching(/^[\da-f]{8}$/),
      path: "site/a.html",
      line: 4,
      source: REFUNDS,
      translation: WRONG,
      isDraft: true,
    });
    const { status, stdout } = await site.txdom(CHECK);
    expect(status).toBe(0);
    expect(stdout).toContain(`
es: number: 1 finding, 1 serious
  site/a.html:4: 30 became 90 (draft, id ${id})
    ${REFUNDS}
    ${WRONG}

es: same-label: 1 finding
  site/a.html:3: "Save" on the same page has this translation too (id ${other})
`);
    expect((await site.txdom(`${CHECK} --strict`)).status).toBe(1);
    expect((await site.txdom(`${CHECK} --strict --skip-checks number,same-label`)).status).toBe(0);
    expect((await site.txdom(`${CHECK} --skip-checks numbers`)).stderr).toContain("one of number,");
  });

  test("keeps a thousand findings to a screen or two", async () => {
    const copies = Array.from(
      { length: 1000 },
      (_, at) => `This is the sentence with number ${at}`,
    );
    const es = Object.fromEntries(copies.map((copy) => [copy, copy]));
    const site = createSite(paragraphs(...copies), {}, { files: { "l/es.json": es } });
    const { stdout } = await site.txdom(CHECK);
    expect(stdout).toContain("1000 of the 1000 strings that count as translated are still in");
    expect(stdout).toContain("and 995 more");
    expect(stdout.split("\n").length).toBeLessThan(30);
    expect((await site.txdom(`${CHECK} --all`)).stdout.match(/\(id /g)).toHaveLength(1000);
  });

  test.each(["json", "po"])("dismisses a finding for one text, in %s", (format) => {
    const site = createSite(paragraphs(REFUNDS), { es: { [REFUNDS]: [WRONG] } }, { format });
    const [{ id }] = site.check().findings;
    expect(() => site.check({ dismiss: [id, "0"] })).toThrow("no finding has the id 0");
    expect(site.check().findings).toHaveLength(1);
    expect(site.check({ dismiss: [id], strict: true })).toMatchObject({ ok: true, findings: [] });
    const catalog = site.catalog();
    expect(catalog.entry(REFUNDS)).toMatchObject({ state: "draft", dismissed: ["number"] });
    catalog.accept(REFUNDS);
    catalog.save();
    expect(site.check().findings).toEqual([]);
    site.write(`l/es.${format}`, site.read(`l/es.${format}`).replace("90", "60"));
    expect(site.check().findings).toMatchObject([{ message: "30 became 60" }]);
  });

  test("tells of a base language's text once, unless a region has its own term", () => {
    const site = createSite(paragraphs("January", "30 days"), {
      de: { January: "Januar", "30 days": "90 Tage" },
      "de-AT": {},
    });
    const glossary = { terms: { January: { de: "Januar", "de-AT": "Jänner" } } };
    expect(namesIn(site.check({ glossary }))).toEqual(["de-AT glossary", "de number"]);
    expect(namesIn(site.check({ locales: ["de-AT"] }))).toEqual(["de-AT number"]);
  });

  test("goes on without a configured glossary that is absent, unless it is strict", async () => {
    const files = { "txdom.config.mjs": 'export default { glossary: "g.csv" };' };
    const site = createSite(paragraphs("Tea"), { es: { Tea: "Té" } }, { files });
    expect(await site.txdom(CHECK)).toMatchObject({
      status: 0,
      stderr: "warning: g.csv: there is no such file; the glossary is not checked\n",
    });
    expect((await site.txdom(`${CHECK} --strict`)).status).toBe(2);
  });

  test("counts words, and plans the work by page", async () => {
    const files = { "site/index.html": sitePage(paragraphs("Home page", "One two three four")) };
    const site = createSite(
      paragraphs("Home page", "Tea", "Green tea"),
      { es: { Tea: "Té", "Green tea": ["Té verde"] } },
      { files },
    );
    site.write("site/list.html", sitePage(paragraphs("A b c", "D e f g")));
    const { locales, pages, repeated } = site.check({ pages: true });
    expect(locales[0].words).toEqual({
      translated: 1,
      draft: 2,
      outdated: 0,
      missing: 13,
      refused: 0,
    });
    expect(
      pages.map((page) => [page.wordsLeft, page.draftWords, page.ownWords, page.standsAlone]),
    ).toEqual([
      [7, 0, 7, true],
      [6, 0, 4, false],
      [2, 2, 3, false],
    ]);
    expect(repeated).toEqual([{ key: "Home page", source: "Home page", pages: 2 }]);
    expect((await site.txdom(`${CHECK} --pages`)).stdout).toMatch(
      /^site\/list.html \* +7 +0 +7 +7$/m,
    );
  });
});

test.each(["json", "po"])(
  "build gives the percentages of check, from its cache too, in %s",
  async (format) => {
    const files = {
      "site/b.html": sitePage(paragraphs("Menu", "Tea", "Coffee")),
      "l/extra-strings.json": { Sent: { string: "Sent", meta: {} } },
    };
    const de = { Menu: "Menü", Tea: ["Tee"], "Buy <a>it</a>": "Kaufen", Sent: "Gesendet" };
    const site = createSite(
      paragraphs("Menu", "Buy <a>it</a>", "Milk"),
      { de, "de-AT": { Milk: ["Milch"] } },
      { files, format },
    );
    const build = (flags = "") => site.txdom(`build site --catalogs l --out out${flags}`);
    const figures = ({ locales }) =>
      Object.fromEntries(locales.map((each) => [each.locale, [each.coverage, each.reviewed]]));
    const expectFigures = async (expected) => {
      expect(figures(site.check())).toEqual(expected);
      expect(figures(JSON.parse((await build(" --json")).stdout))).toEqual(expected);
    };
    await expectFigures({ de: [50, 33.3], "de-AT": [66.6, 33.3] });
    expect((await build()).stdout).toContain("out/de: 2 pages, 50% translated, 33.3% reviewed\n");
    const catalog = site.catalog("de-AT");
    catalog.accept("Milk");
    catalog.save();
    await expectFigures({ de: [50, 33.3], "de-AT": [66.6, 50] });
  },
);

describe("translate", () => {
  /** The engine gives its answers in turn. */
  async function draft(site, answers, options) {
    const asked = [];
    const engine = (texts) => texts.map((text) => answers[asked.push(text) - 1]);
    return { ...(await translate(site.open({ engine, locales: ["es"], ...options }))), asked };
  }

  test("tries again after a serious finding, and tells the engine why", async () => {
    const site = createSite(paragraphs(REFUNDS));
    const { ok, asked } = await draft(site, [WRONG, RIGHT]);
    expect([ok, asked[1].problem]).toEqual([true, "30 became 90"]);
    expect(site.catalog().get(REFUNDS)).toBe(RIGHT);
  });

  test("leaves out and reports a draft that stays wrong", async () => {
    const site = createSite(paragraphs(REFUNDS));
    expect(await draft(site, [WRONG, WRONG])).toMatchObject({
      ok: false,
      problems: [{ reason: "failed", check: "number", message: "30 became 90", line: 2 }],
    });
    expect(site.catalog().entry(REFUNDS).state).toBe("missing");
  });

  test("--redo drafts again only the drafts that have findings", async () => {
    const es = {
      "Your workspace": ["Su oficina"],
      "My workspace": "Mi oficina",
      "A workspace": ["Una oficina"],
      Tea: ["Té"],
    };
    const site = createSite(paragraphs(...Object.keys(es)), { es });
    const catalog = site.catalog();
    catalog.dismiss("A workspace", "glossary");
    catalog.save();
    const glossary = { terms: { workspace: { es: "espacio" } } };
    expect((await draft(site, [], { glossary })).asked).toEqual([]);
    const { asked } = await draft(site, ["Su <1/>"], { glossary, redo: true });
    expect(asked).toMatchObject([{ problem: '"workspace" should be "espacio"' }]);
    const entries = Object.keys(es).map((key) => site.catalog().entry(key));
    expect(entries.map(({ state, text }) => `${state} ${text}`)).toEqual([
      "draft Su espacio",
      "translated Mi oficina",
      "draft Una oficina",
      "draft Té",
    ]);
  });

  test("--redo takes out a misleading draft that it cannot mend, but no doubtful one", async () => {
    const site = createSite(paragraphs(REFUNDS, "Getting Started"), {
      es: { "Getting Started": ["Getting Started"] },
    });
    const outdated = {
      state: "outdated",
      text: "Reembolsos pronto.",
      previousSource: "Refunds soon.",
    };
    const catalog = site.catalog();
    catalog.put(REFUNDS, outdated);
    catalog.setDraft(REFUNDS, WRONG);
    catalog.save();
    await draft(site, [WRONG, null, WRONG, null], { redo: true });
    expect(site.catalog().entry(REFUNDS)).toEqual(outdated);
    expect(site.catalog().get("Getting Started")).toBe("Getting Started");
  });

  test("--redo keeps what a person saves during the run", async () => {
    const site = createSite(paragraphs(REFUNDS), { es: { [REFUNDS]: [WRONG] } });
    const engine = () => {
      const catalog = site.catalog();
      catalog.accept(REFUNDS);
      catalog.save();
      return [RIGHT];
    };
    await translate(site.open({ engine, redo: true }));
    expect(site.catalog().entry(REFUNDS)).toEqual({ state: "translated", text: WRONG });
  });
});

test("an export has terms and findings as notes, and an import warns of findings", async () => {
  const source = "Keep Acme for 30 days";
  const files = { "g.csv": "term,es\nAcme,\nday,día\n" };
  const site = createSite(
    paragraphs(source),
    { es: { [source]: ["Use Acme 90 días"] } },
    { files },
  );
  await site.txdom("export site --catalogs l --to x --glossary g.csv");
  const xliff = site.read("x/es.xlf").replaceAll("&quot;", '"');
  for (const note of [
    "Please check (number): 30 became 90.",
    'keep "Acme" as it is',
    '"day" is "día"',
  ])
    expect(xliff).toContain(note);
  site.write("x/es.xlf", site.read("x/es.xlf").replace("Acme 90", "Acme 60"));
  const { status, stderr } = await site.txdom("import x --site site --catalogs l");
  expect([status, site.catalog().get(source)]).toEqual([0, "Use Acme 60 días"]);
  expect(stderr).toMatch(/^warning: x\/es.xlf:\d+: 30 became 60\n$/);
});

describe("a glossary's columns", () => {
  const open = (csv, locales) => {
    const site = createSite("", {}, { files: { "g.csv": csv } });
    const project = site.open({ glossary: site.path("g.csv"), locales });
    const { glossary } = project;
    const { warnings } = project.reporter.conclude({});
    return { ...glossary, unused: warnings.join().match(/(?<=")[\w-]+(?=")/g) };
  };

  test("serve the catalog of their language, unless they have their own", () => {
    const csv = "term,de-AT,de-DE,zh-CN,pt-BR\ncart,Wagerl,Korb,购物车,carrinho\n";
    const { terms, unused } = open(csv, ["de", "zh-Hans", "pt-PT"]);
    expect(terms.cart).toMatchObject({ de: "Korb", "zh-Hans": "购物车" });
    expect(unused).toEqual(["de-AT", "pt-BR"]);
    expect(open("term,de-AT\ncart,Wagerl\n", ["de", "de-AT"]).terms.cart).toEqual({
      "de-AT": "Wagerl",
    });
  });

  test.each([[["de"]], [["de", "id"]]])(
    "that only look like locales leave a name a name, beside %j",
    (locales) => {
      const csv = "ID,term,POS,de,fr\n1,Acme Cloud,noun,,\n2,cart,noun,,panier\n";
      expect(open(csv, locales)).toMatchObject({
        keep: ["Acme Cloud"],
        unused: ["ID", "POS", "fr"],
      });
    },
  );
});
