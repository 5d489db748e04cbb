import { describe, expect, test } from "vitest";
import { createDesk, csvOf, fill, kindsOf, NEWS, translated } from "./desk.js";

const draft = (text) => ({ state: "draft", text });
const outdated = (text) => ({ state: "outdated", text });

describe("what was exported, what the catalog has now, and what comes back", () => {
  test.each([
    [undefined, undefined, "Neu", "taken", translated("Neu")],
    [undefined, undefined, "Hello", "taken", translated("Hello")],
    [undefined, draft("Maschine"), "Neu", "taken", translated("Neu")],
    [undefined, translated("Mensch"), "Neu", "conflict", translated("Mensch")],
    [undefined, translated("N&eacute;"), "Né", "unchanged", translated("N&eacute;")],
    [undefined, translated("Mensch"), " ", "unchanged", translated("Mensch")],
    [draft("Alt"), undefined, "Alt", "unchanged", draft("Alt")],
    [draft("Alt"), undefined, "", "unchanged", draft("Alt")],
    [draft("Alt"), undefined, "Neu", "taken", translated("Neu")],
    [draft("Alt"), translated("Alt"), "Neu", "conflict", translated("Alt")],
    [draft("A b"), undefined, "Ab", "taken", translated("Ab")],
    [outdated("Alt"), undefined, "Alt", "unchanged", outdated("Alt")],
    [outdated("Alt"), draft("Maschine"), "Alt", "unchanged", draft("Maschine")],
    [translated("Alt"), undefined, "Neu", "taken", translated("Neu")],
    [translated("Alt"), translated("Mensch"), "Alt", "unchanged", translated("Mensch")],
    [translated("Alt"), translated("Mensch"), "Neu", "conflict", translated("Mensch")],
  ])("%j, %j, %j: %s", (exported, now, returned, kind, expected) => {
    const desk = createDesk("<p>Hello</p>");
    if (exported) desk.put(exported);
    const file = csvOf(fill(desk.rows({ all: true }), returned));
    if (now) desk.put(now);
    expect(kindsOf(desk.import(file))).toEqual([kind]);
    expect(desk.entry()).toEqual(expected);
    desk.import(file, { overwrite: true });
    expect(desk.entry()).toEqual(kind === "conflict" ? translated(returned) : expected);
  });

  test("a state typed into a sheet accepts its text", () => {
    const desk = createDesk("<p>Hello</p>");
    desk.put(draft("Hallo"));
    desk.import(csvOf([{ ...desk.rows()[0], state: "OK" }]));
    expect(desk.entry()).toEqual(translated("Hallo"));
  });
});

describe("an attribute in a sentence", () => {
  const german = (title, words = "Neues") => `<<0>>: <a href="<<1>>" title="${title}">${words}</a>`;

  test("is a unit of its own, and stays text", () => {
    const desk = createDesk(NEWS);
    desk.import(csvOf(fill(desk.rows(), "<1/>: <2><script></2>", '"><i x>')));
    expect(desk.texts()).toEqual([german("&quot;&gt;&lt;i x&gt;", "&lt;script&gt;")]);
  });

  test("is not wiped by an empty unit", () => {
    const desk = createDesk(NEWS);
    desk.put(draft(german("Neu", "Altes")));
    desk.import(csvOf(fill(desk.rows(), "<1/>: <2>Neues</2>", "")));
    expect(desk.entry()).toEqual(translated(german("Neu")));
  });

  test("does not accept its sentence", () => {
    const desk = createDesk(NEWS);
    desk.put(outdated(german("Alt")));
    desk.import(csvOf(fill(desk.rows(), undefined, "Neu")));
    expect(desk.entry()).toEqual(outdated(german("Neu")));
  });

  test("needs its sentence", () => {
    const desk = createDesk(NEWS);
    expect(desk.import(csvOf(fill(desk.rows(), "", "Neu")))).toEqual([
      { kind: "refused", line: 3, message: "the sentence that it is in has no translation" },
    ]);
  });

  test("is the one that is told, if it is refused", () => {
    const desk = createDesk('<p>See <a href="/a" tx-content="translate_urls">this</a></p>');
    expect(desk.import(csvOf(fill(desk.rows(), "<1>Da</1>", "javascript:go()")))).toEqual([
      { kind: "refused", line: 3, message: "unsafe-url: href may not be a javascript: URL" },
    ]);
  });
});

describe("plural forms", () => {
  const createCart = () => createDesk("<p>Buy <var>3</var> items</p>", { locale: "pl" });
  const FORMS = ["Rzecz", "<1/> rzeczy", "<1/> wielu", "<#/> innych"];
  const POLISH = "{0, plural, one {Rzecz} few {<<0>> rzeczy} many {<<0>> wielu} other {# innych}}";

  test("are offered on request, and joined in any order", () => {
    const desk = createCart();
    expect(desk.rows()).toHaveLength(1);
    desk.import(csvOf(fill(desk.rows({ plurals: true }), ...FORMS).reverse()));
    expect(desk.texts()).toEqual([POLISH]);
  });

  test.each([[["", "", "", "Rok <1/>"]], [Array(4).fill("Rok <1/>")]])(
    "%j need no plural",
    (forms) => {
      const desk = createCart();
      desk.import(csvOf(fill(desk.rows({ plurals: true }), ...forms)));
      expect(desk.texts()).toEqual(["Rok <<0>>"]);
    },
  );

  test("that are empty or absent keep their text", () => {
    const desk = createCart();
    desk.put(draft(POLISH));
    desk.import(csvOf(fill(desk.rows(), "Jedna", "").slice(0, 2)));
    expect(desk.entry()).toEqual(translated(POLISH.replace("Rzecz", "Jedna")));
  });

  test("are refused together, at the faulty one", () => {
    const desk = createCart();
    const rows = fill(desk.rows({ plurals: true }), ...FORMS.with(2, "<2/>"));
    expect(desk.import(csvOf(rows))).toMatchObject([{ kind: "refused", line: 4 }]);
  });

  test("keep a select's values, whatever they hold", () => {
    const desk = createCart();
    const text = "{0, select, a_b.c:é {Raz} other {{0, selectordinal, offset:2 other {# dwa}}}}";
    desk.put(draft(text));
    desk.import(desk.export("xliff2").replace("Raz", "Jeden"));
    expect(desk.entry()).toEqual(translated(text.replace("Raz", "Jeden")));
  });
});
