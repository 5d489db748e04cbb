import { describe, expect, test } from "vitest";
import { readExtraStrings } from "../../src/translations/catalogs/extra-strings.ts";
import { hashedKey } from "../../src/core/keys/hashed-key.ts";
import { createCatalog, source } from "./support.js";

const ENTRIES = {
  Empty: { state: "missing", text: "" },
  Old: { state: "outdated", text: "Alt", previousSource: 'An "old"\nsource \\' },
  Draft: { state: "draft", text: "Entwurf", previousText: "Vor\nher", previousSource: "Before" },
  Done: { state: "translated", text: "Fertig" },
};

describe.each(["de.json", "de.po"])("%s", (name) => {
  function createFilled() {
    const created = createCatalog(name);
    created.edit((catalog) => {
      for (const [key, entry] of Object.entries(ENTRIES)) catalog.put(key, entry);
    });
    return created;
  }

  test("keeps each state, and shows only drafts and translations", () => {
    const catalog = createFilled().open();
    expect(catalog.keys().map((key) => catalog.entry(key))).toEqual(Object.values(ENTRIES));
    expect(catalog.keys().map((key) => catalog.get(key))).toEqual(["", "", "Entwurf", "Fertig"]);
  });

  test("an edit by hand makes a draft a translation", () => {
    const { open, text, write } = createFilled();
    write(name, text().replace("Entwurf", "Skizze"));
    expect(open().entry("Draft")).toEqual({ state: "translated", text: "Skizze" });
  });

  test("accepting leaves no mark behind", () => {
    const { open, edit, snapshot } = createFilled();
    edit((catalog) => ["Old", "Draft"].forEach((key) => catalog.accept(key)));
    expect(open().entry("Old")).toEqual({ state: "translated", text: "Alt" });
    expect(Object.values(snapshot(".")).join()).not.toMatch(/draft|fuzzy|source|Before|Vor/);
  });

  test.each([undefined, hashedKey])("a new source under one key outdates its text", (makeKey) => {
    const { open, edit } = createCatalog(name, undefined, makeKey);
    edit((catalog) => {
      catalog.describe("pay", source("Pay now"));
      catalog.set("pay", "Jetzt zahlen");
    });
    edit((catalog) => catalog.describe("pay", source("Pay later")));
    expect(open().entry("pay")).toEqual({
      state: "outdated",
      text: "Jetzt zahlen",
      previousSource: "Pay now",
    });
  });

  test("a save keeps what another writer saved meanwhile", () => {
    const { open, edit } = createFilled();
    const slow = open();
    slow.setDraft("Empty", "Maschine");
    slow.setDraft("Old", "Neu");
    edit((catalog) => catalog.set("Empty", "Mensch"));
    expect(slow.save()).toEqual(["Empty"]);
    expect(["Empty", "Old"].map((key) => open().get(key))).toEqual(["Mensch", "Neu"]);
  });
});

test("a JSON catalog holds only text that may show", () => {
  const { edit, json } = createCatalog("de.json");
  edit((catalog) => Object.entries(ENTRIES).forEach(([key, entry]) => catalog.put(key, entry)));
  expect(json("de.json")).toEqual({ Empty: "", Old: "", Draft: "Entwurf", Done: "Fertig" });
});

test.each([
  [{ version: 2 }, /de.states.json: this state file needs a newer version/],
  [{ version: "1" }, /de.states.json: its version must be a number/],
  [{ entries: [] }, /de.states.json: the states must be an object/],
  [{ entries: { a: { draft: 1 } } }, /de.states.json: the state of "a" must be/],
  ["{", /de.states.json:1: this is not valid JSON/],
])("a state file of %j is refused", (states, message) => {
  const { write, open } = createCatalog("de.json", { a: "b" });
  write("de.states.json", states);
  expect(open).toThrow(message);
});

test.each([
  ["Copied!", /extra-strings.json: "a" must be an object such as/],
  [{ string: "a", meta: { context: 1 } }, /the context of "a" must be a string/],
  [{ string: "a", meta: { character_limit: "5" } }, /the character_limit of "a" must be a whole/],
])("an extra string of %j is refused", (a, message) => {
  const { path } = createCatalog("extra-strings.json", { a });
  expect(() => readExtraStrings(path("."))).toThrow(message);
});

test("an empty state file does not make the drafts reviewed", () => {
  const { open, edit, write } = createCatalog("de.json");
  edit((catalog) => catalog.put("Draft", ENTRIES.Draft));
  write("de.states.json", "");
  expect(() => open().entry("Draft")).toThrow("de.states.json: the file is empty");
});
