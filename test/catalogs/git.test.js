import { describe, expect, test } from "vitest";
import { check } from "../../src/commands/check/check.ts";
import { addExtraStrings } from "../../src/translations/catalogs/extra-strings.ts";
import { readLookup } from "../../src/translations/catalogs/folder.ts";
import { GIT } from "../support/git.js";
import { createSite } from "./git-site.js";
import { source } from "./support.js";

const PAGES = { a: ["Tea", "Cake", "Milk"], b: ["Rain", "Snow", "Wind"] };
const price = (amount) => [`<p tx-key="price">Only $${amount} a week</p>`];

describe.skipIf(!GIT).each(["json", "po"])("a %s catalog in git", (format) => {
  test("branches that add a drafted sentence to different pages merge cleanly", () => {
    const site = createSite(format, PAGES);
    const add = (page, sentence) => () => {
      site.setPage(page, [...PAGES[page], sentence]);
      site.edit((catalog) => catalog.setDraft(sentence, "Entwurf"));
    };
    site.diverge(add("a", "Bread"), add("b", "Fog"));
    site.git("merge", "theirs");
    const catalog = site.open();
    expect(catalog.keys()).toEqual([...PAGES.a, "Bread", ...PAGES.b, "Fog"]);
    expect(["Bread", "Fog"].map((key) => catalog.entry(key).state)).toEqual(["draft", "draft"]);
    expect(site.extract({ check: true }).ok).toBe(true);
  });

  function createConflict() {
    const site = createSite(format, PAGES);
    const translate = (texts, draft) => () =>
      site.edit((catalog) => {
        for (const [key, text] of Object.entries(texts)) catalog.set(key, text);
        catalog.setDraft(draft, "Entwurf");
      });
    site.diverge(
      translate({ Tea: "Tee", Cake: "Kuchen" }, "Milk"),
      translate({ Cake: "Torte", Milk: "Milch" }, "Rain"),
    );
    return site;
  }

  test.each([
    ["merge theirs", "Kuchen", "Torte"],
    ["merge --squash theirs", "Kuchen", "Torte"],
    ["-c merge.conflictStyle=diff3 cherry-pick theirs", "Kuchen", "Torte"],
    ["-c core.autocrlf=true rebase theirs", "Torte", "Kuchen"],
  ])("extract mends git %s, and names what disagrees", (line, kept, other) => {
    const site = createConflict();
    expect(site.tryGit(...line.split(" ")).status).toBe(1);
    expect(() => check(site.project())).toThrow(/de\.\w+:\d+: this is a merge conflict/);
    const before = site.snapshot("l");
    expect(site.extract({ check: true }).ok).toBe(false);
    expect(site.snapshot("l")).toEqual(before);

    const { catalogs, warnings } = site.extract();
    expect(catalogs[0].disagreements).toEqual([{ key: "Cake", kept, other }]);
    expect(warnings).toEqual([
      expect.stringContaining(`"Cake": it keeps "${kept}", not "${other}"`),
    ]);
    const catalog = site.open();
    expect(["Tea", "Cake", "Milk", "Rain"].map((key) => catalog.entry(key))).toEqual([
      ...["Tee", kept, "Milch"].map((text) => ({ state: "translated", text })),
      { state: "draft", text: "Entwurf" },
    ]);
    expect(site.extract({ check: true }).ok).toBe(true);
  });

  test("from markers alone, an old draft does not pass for a translation", () => {
    const site = createSite(format, PAGES, (catalog) => catalog.setDraft("Tea", "Alt"));
    site.diverge(
      () => {
        site.setPage("a", ["Tea", "Milk"], { prune: true });
        site.edit((catalog) => catalog.setDraft("Tea", "Neu"));
      },
      () => site.edit((catalog) => catalog.setDraft("Cake", "Entwurf")),
    );
    expect(site.tryGit("merge", "theirs").status).toBe(1);
    site.commit();
    site.extract();
    expect(site.open().entry("Tea")).toEqual({ state: "draft", text: "Neu" });
  });

  test("a text that was typed into the conflicted file stays", () => {
    const site = createConflict();
    site.tryGit("merge", "theirs");
    site.write(site.file, site.read(site.file).replace(/(Wind"(?:: |\nmsgstr ))""/, '$1"Brise"'));
    site.extract();
    expect(site.open().get("Wind")).toBe("Brise");
  });

  test("markers that do not pair up are refused", () => {
    const site = createConflict();
    site.tryGit("merge", "theirs");
    site.write(site.file, site.read(site.file).replace(/^=======\n/m, ""));
    expect(() => site.extract()).toThrow("the markers of this merge conflict do not pair up");
  });

  test("a string that both branches added in different places becomes one entry", () => {
    const site = createSite(format, PAGES);
    const add = (page, method, text) => () => {
      site.setPage(page, PAGES[page].toSpliced(1, 0, "New"));
      site.edit((catalog) => catalog[method]("New", text));
    };
    site.diverge(add("a", "setDraft", "Entwurf"), add("b", "set", "Neu"));
    site.git("merge", "theirs");
    site.extract();
    expect(site.read(site.file).match(/"New"/g)).toHaveLength(1);
    expect(site.open().entry("New")).toEqual({ state: "translated", text: "Neu" });
  });

  test("a translation of a tx-key's old source is outdated after the merge", () => {
    const site = createSite(format, { ...PAGES, c: price(5) });
    site.diverge(
      () => site.setPage("c", price(9)),
      () => site.edit((catalog) => catalog.set("price", "Nur 5 $")),
    );
    site.tryGit("merge", "theirs");
    site.extract();
    expect(site.open().entry("price")).toMatchObject({ state: "outdated", text: "Nur 5 $" });
  });

  test("git commit -a keeps a first draft a draft", () => {
    const site = createSite(format, PAGES);
    site.edit((catalog) => catalog.setDraft("Tea", "Entwurf"));
    site.git("commit", "-a", "-m", "Draft");
    site.git("clean", "-f");
    expect(site.open().entry("Tea").state).toBe("draft");
  });

  test("extract --check tells a catalog that is behind, and writes nothing", async () => {
    const site = createSite(format, PAGES);
    const line = `extract ${site.path("site")} --catalogs l --check`;
    site.write("site/a.html", `\n\n${site.read("site/a.html")}`);
    expect(site.extract({ check: true }).ok).toBe(true);
    site.write("site/b.html", "<p>Rain</p><p>Snow</p>");
    expect(site.extract({ check: true }).ok).toBe(true);
    expect(site.extract({ check: true, prune: true }).ok).toBe(false);
    site.write("site/c.html", "<p>Fog</p>");
    expect(await site.txdom(line)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(`Behind the site: ${site.file}`),
    });
    const { extract } = await import("../../src/node.ts");
    const options = { site: site.path("site"), catalogs: site.path("l"), check: true };
    expect(await extract(options)).toMatchObject({ ok: false, catalogs: [{ added: 1 }] });
    expect(site.git("status", "--porcelain", "l")).toBe("");
  });
});

describe.skipIf(!GIT)("a JSON catalog that is restored without its states", () => {
  test.each([
    ["still outdated", () => {}],
    ["since drafted", (catalog) => catalog.setDraft("price", "Entwurf")],
    ["since translated", (catalog) => catalog.set("price", "Nur 9 $")],
  ])("does not show the text for an old source that is %s", (_, change) => {
    const site = createSite("json", { a: price(5) }, (catalog) => catalog.set("price", "Nur 5 $"));
    site.setPage("a", price(9));
    site.edit(change);
    site.git("checkout", site.file);
    expect(site.open().entry("price")).toMatchObject({ state: "outdated", text: "Nur 5 $" });
    expect(readLookup(site.path(site.file))("price")).toBe("");
    expect(site.extract({ check: true }).ok).toBe(false);
    site.extract();
    expect(site.json(site.file)).toEqual({ price: "" });
    site.edit((catalog) => catalog.accept("price"));
    expect(site.open().entry("price").state).toBe("translated");
  });

  test("does not make a translation of a draft that a person had replaced", () => {
    const site = createSite("json", PAGES, (catalog) => catalog.setDraft("Tea", "Entwurf"));
    site.edit((catalog) => catalog.set("Tea", "Tee"));
    site.git("checkout", site.file);
    expect(site.open().entry("Tea").state).toBe("outdated");
  });
});

describe.skipIf(!GIT)("a PO file", () => {
  test.each([
    ["line numbers", (text) => text, /#: \S+a\.html:1\nmsgid "Jam"/],
    ["only files", (text) => text.replace(/:\d+$/gm, ""), /#: \S+a\.html\nmsgid "Jam"/],
    ["no places", (text) => text.replace(/^#:.*\n/gm, ""), /\n\nmsgid "Jam"/],
  ])("with %s gains only the new entry when lines move", (_, restyle, added) => {
    const site = createSite("po", PAGES);
    site.write(site.file, restyle(site.read(site.file)));
    const before = site.read(site.file);
    site.setPage("a", ["Jam", ...PAGES.a]);
    expect(site.read(site.file)).toMatch(added);
    expect(site.read(site.file).replace(/(#:.*\n)?msgid "Jam"\nmsgstr ""\n\n/, "")).toBe(before);
  });

  test("stays sorted", () => {
    const site = createSite("po", PAGES);
    const entries = [...PAGES.a, ...PAGES.b].sort().map((key) => `msgid "${key}"\nmsgstr ""\n`);
    site.write(site.file, entries.join("\n"));
    site.setPage("b", [...PAGES.b, "Fog", "Air"]);
    expect(site.open().keys().join()).toBe("Air,Cake,Fog,Milk,Rain,Snow,Tea,Wind");
  });

  test("keeps the comments and dismissals of both sides", () => {
    const site = createSite("po", PAGES, (catalog) => catalog.set("Tea", "Tee"));
    const remark = (word) => () => {
      site.write(site.file, site.read(site.file).replace("#:", `# ${word}\n#:`));
      site.edit((catalog) => catalog.dismiss("Tea", word));
    };
    site.diverge(remark("ours"), remark("theirs"));
    site.tryGit("merge", "theirs");
    site.extract();
    expect(site.read(site.file)).toContain("# ours\n# theirs\n");
    expect(site.open().entry("Tea").dismissed).toEqual(["ours", "theirs"]);
  });
});

test.skipIf(!GIT)("extract merges the two sides of extra-strings.json", () => {
  const site = createSite("json", PAGES);
  const add = (string) => () => addExtraStrings(site.path("l"), { [string]: source(string) });
  site.diverge(add("Copied"), add("Sent"));
  site.tryGit("merge", "theirs");
  expect(() => check(site.project())).toThrow(/extra-strings.json:\d+: this is a merge conflict/);
  site.extract();
  expect(Object.keys(site.json("l/extra-strings.json"))).toEqual(["Copied", "Sent"]);
});
