import { expect, test } from "vitest";
import { createSite, translated } from "./support.js";

function carry(source, text, [from, to], name = "de.json") {
  const site = createSite(name);
  site.translate(`<p>${source}`, text);
  return site.extract(`<p>${source.replaceAll(from, to)}`).entries[0];
}

test.each([
  ["6.2. Installing packages", "6.2. Pakete installieren", "6.2", "6.3"],
  ["6.2 Installing packages", "6.2 Pakete installieren", "6.2", "6.3"],
  ["9. Tools", "9. Werkzeuge", "9", "10"],
  ["<b>Next</b>6.2. Tools", "<b>Weiter</b>6.2. Werkzeuge", "6.2", "7.2"],
  ["See Chapter 6 for 16 tips", "16 Tipps stehen in Kapitel 6", / 6/g, " 7"],
  ["Chapter 6", "第6章", "6", "7"],
  ['See <a title="6.2. Tea">Section 6.2</a>', '<a title="6.2. Tee">Teil 6.2</a>', "6.2", "7.2"],
  ['See <a title="6.2. Tea">here</a>', 'Siehe <a title="6.2. Tee">hier</a>', "6.2", "7.2"],
  ["© 2025 Acme Tools", "© 2025 Acme-Werkzeuge", "2025", "2026"],
  ["Copyright 2010–2025 Acme", "Urheberrecht 2010–2025 Acme", "2025", "2027"],
  ["Annual report 2025", "Jahresbericht 2025", "2025", "2026"],
  ["Version 2.9 is out", "Version 2.9 ist da", "2.9", "2.10"],
  ["Get Acme 1.2.3 now", "Jetzt Acme 1.2.3 holen", "1.2.3", "1.3.0"],
])("the number in %s is swapped", (source, text, from, to) => {
  expect(carry(source, text, [from, to])).toEqual(translated(text.replaceAll(from, to)));
});

test.each([
  ["2.5 Million Happy Customers", "2.5 Millionen Kunden", "2.5", "1.5"],
  ["9.99 USD a month", "9.99 USD im Monat", "9.99", "8.99"],
  ["We have 2 shops in town", "Wir haben 2 Läden", "2", "1"],
  ["Over 2025 happy customers so far", "Schon über 2025 Kunden", "2025", "2026"],
  ["Sold in 2000 shops around here", "In 2000 Läden", "2000", "2050"],
  ["It costs only $2025", "Nur 2025 $", "2025", "2026"],
  ["It costs only 2025 €", "Nur 2025 €", "2025", "2026"],
  ["9.99 euros for a month", "9.99 Euro im Monat", "9.99", "12.99"],
  ["The monthly price is 9.99. Buy now", "Preis: 9.99. Kaufen", "9.99", "8.99"],
  ["We sold 1.000.000 of them", "1.000.000 verkauft", "1.000", "2.000"],
  ["In this version 3 bugs were fixed", "3 Fehler behoben", "3", "1"],
  ["See Chapter 6 for the rest", "Der Rest steht im sechsten Kapitel", "6", "7"],
  ["See Chapter 6 for the rest", "Kapitel 6 hat die 6 übrigen", "6", "7"],
  ["We have baked bread since 2025", "2025'ten beri", "2025", "2026"],
  ["See Chapter 4 for the rest", "Lásd a 4. fejezetet", "4", "5", "hu.json"],
  ["Step 2: add 2 eggs to the mix", "Schritt 2: zwei Eier", "2", "3"],
])("the number in %s waits for a person", (source, text, from, to, name) => {
  expect(carry(source, text, [from, to], name)).toMatchObject({ state: "outdated", text });
});

test.each(["de.json", "de.po"])("in %s a swap keeps the state, also under a tx-key", (name) => {
  const site = createSite(name);
  const page = (one, other, tag) =>
    `<p>Section ${one} and <${tag}>Section ${other}</${tag}><p tx-key="k">Figure ${one}`;
  site.translate(page("1.1", "2.1", "b"), [
    { state: "draft", text: "<b>Teil 2.1</b> und Teil 1.1" },
    "Bild 1.1",
  ]);
  expect(site.extract(page("2.1", "3.1", "i")).entries).toEqual([
    { state: "draft", text: "<i>Teil 3.1</i> und Teil 2.1" },
    translated("Bild 2.1"),
  ]);
});

test("of headings with one title, each inherits from the one with the closest number", () => {
  const site = createSite();
  site.translate("<p>6.7. Setup<p>6.2. Setup", ["6.7. Aufbau", "6.2. Einrichtung"]);
  expect(site.extract("<p>7.7. Setup<p>7.2. Setup").entries).toEqual([
    translated("7.7. Aufbau"),
    translated("7.2. Einrichtung"),
  ]);
});
