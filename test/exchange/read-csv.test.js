import { expect, test } from "vitest";
import { createDesk, csvOf, fill } from "./desk.js";

const PAGE = "<p>Sweet, <b>good</b></p><pre>one\ntwo</pre><p>Minus</p>";
const TYPED = ['Süß; "<1>gut</1>", ja', "eins\nzwei", "'- ab"];
const TEXTS = ['Süß; "<b>gut</b>", ja', "eins\nzwei", "- ab"];

function setUp() {
  const desk = createDesk(PAGE);
  return [desk, fill(desk.rows(), ...TYPED)];
}

test.each([
  [
    "with semicolons and few quotes, as from LibreOffice",
    (rows) => csvOf(rows, { delimiter: ";" }),
  ],
  [
    "as UTF-16 with tabs, as from LibreOffice",
    (rows) => Buffer.from(csvOf(rows, { delimiter: "\t", bom: true, quoted: true }), "utf16le"),
  ],
  ["with CRLF in cells too", (rows) => csvOf(rows, { bom: true }).replaceAll("\n", "\r\n")],
  ["with CR alone", (rows) => csvOf(rows).replaceAll("\n", "\r")],
  ["after a sep= line", (rows) => `"sep=;"\n${csvOf(rows, { delimiter: ";" })}`],
  ["below a title, with blank rows", (rows) => `German "texts",,\n,,\n${csvOf(rows)}\n,,\n`],
  ["sorted anew", (rows) => csvOf(rows.reverse())],
  ["twice in one sheet", (rows) => csvOf(rows) + csvOf(rows)],
  ["with only two columns", (rows) => csvOf(rows, { columns: ["translation", "id"] })],
  [
    "with its header typed anew",
    (rows) => csvOf(rows).replace("id,source,translation", "ID, Source, Translation "),
  ],
  ["without the guard", (rows) => csvOf(rows).replace("'-", "-")],
  ["with mangled sources", (rows) => csvOf(rows.map((row) => ({ ...row, source: "#NAME?" })))],
])("a sheet is read %s", (_, save) => {
  const [desk, rows] = setUp();
  desk.import(save(rows));
  expect(desk.texts()).toEqual(TEXTS);
});

test("question marks are lost characters only where the sheet may have lost some", () => {
  const desk = createDesk("<p>Pardon</p><p>Size</p>");
  const sheet = csvOf(fill(desk.rows(), "Wie bitte???", "Größe"));
  const legacy = desk.import(Buffer.from(sheet, "latin1"), { encoding: "windows-1252" });
  expect(legacy[0].kind).toBe("refused");
  desk.import(sheet);
  expect(desk.texts()).toEqual(["Wie bitte???", "Größe"]);
});

test("a legacy encoding is read only when it is named", () => {
  const [desk, rows] = setUp();
  const file = Buffer.from(csvOf(rows), "latin1");
  expect(() => desk.import(file)).toThrow(/:2: this line is not UTF-8.*--encoding/);
  expect(() => desk.import(file, { encoding: "ansi" })).toThrow('"ansi" is not an encoding');
  desk.import(file, { encoding: "windows-1252" });
  expect(desk.texts()).toEqual(TEXTS);
});

test.each([
  ["#NAME?", "refused"],
  ...["#NOM?", "#¿NOMBRE?", "#ИМЯ?", "#WERT!", "#¡DIV/0!", "#N/D"].map((cell) => [cell, "refused"]),
  ["#1!", "taken"],
  ["#Mehr!", "taken"],
  ["Me\x04hr", "refused"],
  ["Err:509", "refused"],
  ["?????", "refused"],
  ["Wi?cej", "refused"],
  ["Was? Wie??", "taken"],
  ["example.com/a?lang=de", "taken"],
])("the cell %s is %s", (translation, kind) => {
  const desk = createDesk("<p>More</p>");
  expect(desk.import(csvOf(fill(desk.rows(), translation)))).toMatchObject([{ kind }]);
});

test("a bad row is told by its line, and the rest goes in", () => {
  const [desk, rows] = setUp();
  const columns = ["id", "translation"];
  const more = [
    { id: "42", translation: "x" },
    { ...rows[1], translation: "anders" },
  ];
  const file = `Title\r\n${csvOf([rows[1], rows[2], ...more], { columns })}${rows[0].id},a, b\n`;
  expect(desk.import(file).map(({ line, message }) => [line, message])).toEqual([
    [3, undefined],
    [5, undefined],
    [6, '"42" is not an id that txdom export wrote'],
    [7, "line 3 has another translation of this unit, which comes first"],
    [8, expect.stringContaining("more cells than the header")],
  ]);
  expect(desk.texts()).toEqual(["", ...TEXTS.slice(1)]);
});

test.each([
  ['id,translation\na,b\nc,"cut', ":3: a quoted cell has no end"],
  ['id,translation\na,say "hi"', ":2: a cell with a quote in it must be quoted"],
  ["key,text\na,b", 'neither XLIFF nor CSV with the columns "id" and "translation"'],
  ["id,translation,Translation\n", 'two columns are named "translation"'],
  ["PK\x03\x04", "this is a workbook or an archive"],
])("the file %j is refused", (file, message) => {
  expect(() => createDesk(PAGE).import(file)).toThrow(message);
});
