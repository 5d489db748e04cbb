import { symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { createProject } from "../support/project.js";

const page = (lang, body, head = "") =>
  `<!doctype html><html lang="${lang}"><head><meta charset="utf-8">${head}</head>\n<body>${body}</body></html>`;
const CONFIG = 'export default { site: "site", catalogs: "locales", lean: true };';

async function adopt(files, line = "old --locale es") {
  const project = createProject({ "txdom.config.mjs": CONFIG, ...files });
  const { status, stdout, stderr } = await project.txdom(`adopt ${line} --json`);
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  const shown = Object.entries(project.json(result.catalog)).filter(([, text]) => text);
  const doubts = result.strings.filter(({ doubt }) => doubt);
  return {
    project,
    result,
    shown: Object.fromEntries(shown),
    doubts: Object.fromEntries(doubts.map(({ source, doubt }) => [source, doubt])),
    paired: Object.fromEntries(result.pages.map((each) => [each.page, [each.copy, each.pairedBy]])),
  };
}

const adoptBody = (source, copy, more) =>
  adopt({ "site/a.html": page("en", source), "old/a.html": page("es", copy), ...more });

describe("strings", () => {
  it("allows for paragraphs that either side has added, lost or moved", async () => {
    const { shown, result } = await adoptBody(
      `<h1>Our shop</h1>
      <p>New this year: we now sell gift cards, which never expire and can be spent on anything in the shop or in the café.</p>
      <p>We are open from 9 to 17.</p>
      <h2 id="post">Postage</h2><p>Parcels leave our store within a day.</p>
      <h2 id="back">Returns</h2><p>Send it back with <code>form R7</code>.</p>
      <h2 id="help">Help</h2><p>Ask <a href="mailto:a@b.example">our staff</a>.</p>`,
      `<h1>Nuestra tienda</h1>
      <p>Abrimos de 9 a 17.</p>
      <h2 id="help">Ayuda</h2><p>Pregunte a <a href="mailto:a@b.example">nuestro equipo</a>.</p>
      <h2 id="post">Envíos</h2><p>Los paquetes salen del almacén en un día.</p>
      <ul><li>No enviamos a Canarias</li></ul>
      <h2 id="back">Devoluciones</h2><p>Devuélvalo con el <code>form R7</code>.</p>`,
    );
    expect(shown).toEqual({
      "Our shop": "Nuestra tienda",
      "We are open from 9 to 17.": "Abrimos de 9 a 17.",
      Postage: "Envíos",
      "Parcels leave our store within a day.": "Los paquetes salen del almacén en un día.",
      Returns: "Devoluciones",
      "Send it back with <<0>>.": "Devuélvalo con el <<0>>.",
      Help: "Ayuda",
      "Ask <a>our staff</a>.": "Pregunte a <a>nuestro equipo</a>.",
    });
    expect(result.pages[0]).toMatchObject({
      adopted: 8,
      unmatched: 1,
      leftOver: [{ line: 6, text: "No enviamos a Canarias" }],
    });
  });

  it("is not sure where two paragraphs fit one translation equally", async () => {
    const { shown } = await adoptBody(
      "<h1>Rules</h1><p>Dogs are welcome here.</p><p>Bikes must stay outside.</p>",
      "<h1>Normas</h1><p>Se admiten los perros.</p>",
    );
    expect(shown).toEqual({ Rules: "Normas" });
  });

  it("learns from the site which words go together, and doubts a pair that lacks them", async () => {
    const wordOf = (letters, number) =>
      [0, 1, 2].map((at) => letters[(number >> (2 * at)) & 3]).join("") + letters;
    const sentence = (letters, at) =>
      [1, 3, 7, 11, 13, 17]
        .map((step, place) => wordOf(letters, (at * step + place * place * 5) % 61))
        .join(" ");
    const body = (letters, swap) =>
      Array.from({ length: 120 }, (_, at) => `<p>${sentence(letters, swap(at))} ${at}</p>`).join(
        "",
      );
    const { doubts, result } = await adoptBody(
      body("bcdf", (at) => at),
      body("lmnp", (at) => (at === 40 ? 41 : at)),
    );
    expect(Object.keys(doubts)).toEqual([`${sentence("bcdf", 40)} 40`]);
    expect(result.total.adopted).toBe(119);
  });

  it.each([true, false])("maps reordered links and variables, with lean: %s", async (lean) => {
    const { project } = await adoptBody(
      '<p>Copy <code>a.txt</code> to <code>b.txt</code>, see <a href="x.html" title="More">this</a> or <a class="k" href="https://y.example/en/">that</a>.</p>',
      '<p>En <code>b.txt</code> copie <code>a.txt</code>, vea <a href="https://y.example/es/">eso</a> o <a href="/es/x.html" title="Más" onclick="x()">esto</a>.</p>',
      { "txdom.config.mjs": CONFIG.replace("true", lean), "site/x.html": page("en", "") },
    );
    await project.txdom("build --out out");
    expect(project.read("out/es/a.html")).toContain(
      '<p>En <code>b.txt</code> copie <code>a.txt</code>, vea <a class="k" href="https://y.example/en/">eso</a> o <a href="x.html" title="Más">esto</a>.</p>',
    );
  });

  it("keeps the copy's formatting, and finds code that it left unmarked", async () => {
    const { shown } = await adoptBody(
      "<h1>Use</h1><p>Always run <code>make all</code> before you leave.</p>",
      "<h1>Uso</h1><p>Ejecute <em>siempre</em> make all antes de irse.</p>",
    );
    expect(Object.values(shown)).toContain("Ejecute <em>siempre</em> <<0>> antes de irse.");
  });

  it("leaves an old price, a lost link and a changed listing for review", async () => {
    const { shown, doubts, project } = await adoptBody(
      '<h1>Prices</h1><p>The plan costs 9 euros a month.</p><h2>Terms</h2><p>Read <a href="t.pdf">the terms</a> first.</p><pre>run --new</pre>',
      "<h1>Precios</h1><p>El plan cuesta 5 euros al mes.</p><h2>Condiciones</h2><p>Lea antes las condiciones.</p><pre>run --old</pre>",
    );
    expect(shown).toEqual({ Prices: "Precios", Terms: "Condiciones" });
    expect(doubts).toEqual({
      "The plan costs 9 euros a month.": "number: 9 became 5",
      "Read <a>the terms</a> first.": "missing-element: <a> is missing",
      "run --new": "it is a listing",
    });
    expect(project.read("locales/es.states.json")).toContain("El plan cuesta 5 euros al mes.");
  });

  it("adopts no text in the source language, even in an older wording", async () => {
    const { shown, doubts, result } = await adoptBody(
      "<h1>About</h1><p>We make tea.</p><p>All of our teas are picked by hand in the early spring.</p>",
      "<h1>Quiénes somos</h1><p>We make tea.</p><p>Our teas are picked by hand in the spring.</p>",
    );
    expect({ ...shown, ...doubts }).toEqual({ About: "Quiénes somos" });
    expect(result.total.untranslated).toBe(2);
  });

  it("takes the most frequent translation, and names the others", async () => {
    const files = ["Portada", "Inicio", "Inicio"].flatMap((text, at) => [
      [`site/${at}.html`, page("en", "<h1>Home</h1>")],
      [`old/${at}.html`, page("es", `<h1>${text}</h1>`)],
    ]);
    const { shown, result } = await adopt(Object.fromEntries(files));
    expect(shown).toEqual({ Home: "Inicio" });
    expect(result.strings[0].others).toEqual([
      { text: "Portada", count: 1, place: "old/0.html:2" },
    ]);
  });

  it("replaces no person's text, even one that an edit has outdated", async () => {
    const { shown, result, project } = await adoptBody(
      "<h1>Home</h1><p>We never ship our tea abroad.</p><h2>News</h2>",
      "<h1>Inicio</h1><p>Enviamos nuestro té al extranjero.</p><h2>Noticias</h2>",
      { "locales/es.json": { Home: "Portada", "We ship our tea abroad.": "Exportamos el té." } },
    );
    expect(shown).toMatchObject({ Home: "Portada", News: "Noticias" });
    expect(result.total).toMatchObject({ kept: 2, adopted: 1 });
    expect(project.read("locales/es.states.json")).toContain("Exportamos el té.");
  });

  it("takes a corrected copy in place of its own doubtful text, in a PO catalog too", async () => {
    const { project } = await adoptBody("<p>Only 9 euros.</p>", "<p>Solo 5 euros.</p>");
    const again = () => project.txdom("adopt old --locale es --catalogs po --format po");
    await again();
    expect(project.read("po/es.po")).toMatch(/fuzzy[^]*Solo 5 euros/);
    project.write("old/a.html", page("es", "<p>Solo 9 euros.</p>"));
    await again();
    expect(project.read("po/es.po")).toContain("Solo 9 euros.");
    expect(project.read("po/es.po")).not.toContain("fuzzy");
  });

  it("reads a copy in another encoding, with upper-case tags", async () => {
    const old = '<HTML LANG="es"><META CHARSET="windows-1252">\r\n<H1>Quiénes somos</H1>';
    const { shown } = await adoptBody("<h1>About us</h1>", "", {
      "old/a.html": Buffer.from(old, "latin1"),
    });
    expect(shown).toEqual({ "About us": "Quiénes somos" });
  });
});

describe("pages", () => {
  const [en, es] = [page("en", "<h1>Hello</h1>"), page("es", "<h1>Hola</h1>")];

  it.each(["a.es.html", "a_es.html", "a-es-ES.html", "a.html.es", "es/a.html", "a.htm"])(
    "pairs %s by its name",
    async (name) => {
      const { paired } = await adopt({ "site/a.html": en, [`old/${name}`]: es });
      expect(paired).toEqual({ "site/a.html": [`old/${name}`, "path"] });
    },
  );

  it("tells the copy from the source in one folder, and takes no strings from it", async () => {
    const files = { "site/a.html": en, "site/a.es.html": es.replace('"es"', '"en"') };
    const { project, result } = await adopt(files, "site --locale es");
    expect(project.json("locales/es.json")).toEqual({ Hello: "Hola" });
    expect(result.warnings).toEqual([expect.stringContaining("site/a.es.html")]);
  });

  it("takes a locale's folder inside the site", async () => {
    const files = { "site/a.html": en, "site/es/a.html": es };
    const { shown, result } = await adopt(files, "site/es --locale es");
    expect([shown, result.warnings]).toEqual([{ Hello: "Hola" }, []]);
  });

  it("pairs translated names by hreflang, by links and by structure", async () => {
    const alternate = '<link rel="alternate" hreflang="en" href="https://h.example/team.html">';
    const { paired, result, shown } = await adopt({
      "site/index.html": page(
        "en",
        '<p><a href="red.html">Red</a></p><p><a href="blue/">Blue</a></p>',
      ),
      "old/index.html": page(
        "es",
        '<p><a href="rojo.html">Rojo</a></p><p><a href="/es/azul/">Azul</a></p>',
      ),
      "site/red.html": page("en", "<h1>Red tea</h1>"),
      "old/rojo.html": page("es", "<h1>Té rojo</h1>"),
      "site/blue/index.html": page("en", "<h1>Blue tea</h1>"),
      "old/azul/index.html": page("es", "<h1>Té azul</h1>"),
      "site/team.html": page("en", "<h1>Team</h1>"),
      "old/equipo.html": page("es", "<h1>Equipo</h1>", alternate),
      "site/story.html": page("en", "<h2>Story</h2><p>We began in 1987.</p>"),
      "old/historia.html": page("es", "<h2>Historia</h2><p>Empezamos en 1987.</p>"),
      "site/jobs.html": page("en", "<h2>Jobs</h2><ul><li>Cook</li><li>Driver</li></ul>"),
      "old/aviso.html": page("es", "<h3>Aviso legal</h3><p>Todos los derechos reservados.</p>"),
    });
    expect(paired).toEqual({
      "site/index.html": ["old/index.html", "path"],
      "site/team.html": ["old/equipo.html", "hreflang"],
      "site/red.html": ["old/rojo.html", "links"],
      "site/blue/index.html": ["old/azul/index.html", "links"],
      "site/story.html": ["old/historia.html", "structure"],
    });
    expect(shown).toMatchObject({ "Red tea": "Té rojo", "Blue tea": "Té azul" });
    expect(result.pagesWithoutCopy).toEqual(["site/jobs.html"]);
    expect(result.copiesWithoutPage).toEqual(["old/aviso.html"]);
  });

  it("pairs the names that the configuration gives", async () => {
    const config = CONFIG.replace(
      "lean",
      'paths: { es: { "/a.html": "/b.html", "/b.html": "/c.html" } }, lean',
    );
    const files = { "site/a.html": en, "site/b.html": page("en", "<p>Bye</p>"), "old/b.html": es };
    const { paired } = await adopt({ ...files, "txdom.config.mjs": config });
    expect(paired).toEqual({ "site/a.html": ["old/b.html", "path"] });
  });

  it("pairs no pages that only their template makes alike", async () => {
    const project = createProject({
      "txdom.config.mjs": CONFIG,
      "site/cats.html": page("en", "<h1>Cats</h1><p>They sleep a lot.</p>"),
      "site/dogs.html": page("en", "<h1>Dogs</h1><p>They bark at you.</p>"),
      "old/perros.html": page("es", "<h1>Perros</h1><p>Ladran a menudo.</p>"),
    });
    const { status, stdout } = await project.txdom("adopt old --locale es");
    expect([status, stdout]).toEqual([1, expect.stringContaining("no source page was found")]);
  });

  it("takes nothing from a link to the source page", async () => {
    const { project } = await adoptBody("<h1>Hello</h1>", "<h1>Hola</h1>");
    project.write("site/b.html", page("en", "<h1>Goodbye</h1>"));
    symlinkSync("../site/b.html", project.path("old/b.html"));
    const { stderr } = await project.txdom("adopt old --locale es");
    expect([stderr, project.json("locales/es.json")]).toEqual(["", { Hello: "Hola", Goodbye: "" }]);
  });
});

describe("the command", () => {
  const files = {
    "txdom.config.mjs": CONFIG,
    "site/a.html": page("en", "<h1>Prices</h1><p>Only 9 euros.</p>"),
    "old/a.html": page("es", "<h1>Precios</h1><p>Solo 5 euros.</p><ul><li>Oferta</li></ul>"),
  };

  it("lists everything in a dry run, and writes nothing", async () => {
    const project = createProject(files);
    const { stdout } = await project.txdom("adopt old --locale es --dry-run");
    expect(stdout.split("\n")).toEqual([
      'old/a.html:2: "Prices" → "Precios"',
      'old/a.html:2: doubtful for "Only 9 euros.": number: 9 became 5',
      'old/a.html:2: left over: "Oferta"',
      "             adopted  doubtful  kept  untranslated  unmatched  left over",
      "site/a.html        1         1     0             0          0          1",
      "locales/es.json: 1 adopted, 1 doubtful",
      "",
    ]);
    expect(project.list(".")).toEqual(Object.keys(files).sort());
  });

  it.each([
    ["old", "--locale is needed"],
    ["none --locale es", "none: there is no such folder"],
    ["old --locale fr", "old: there is no HTML page in fr; its pages say that they are in es"],
    ["site --locale es", "site: there is no HTML page in es"],
    ["old --locale en", "the site is in en"],
  ])("refuses %s", async (line, message) => {
    const project = createProject(files);
    const { status, stderr } = await project.txdom(`adopt ${line}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(project.list(".")).toEqual(Object.keys(files).sort());
  });
});
