import { describe, expect, test } from "vitest";
import { createDesk, kindsOf, translated } from "./desk.js";

const PAGE = '<p>Read <a href="/n">this. Then <var>Ann</var></a> goes.</p>';
const GERMAN = 'Lies <a href="<<0>>">dies. Dann <<1>></a> geht.';
const G = 'Lies <g id="1">dies. Dann <x id="2"/></g> geht.';

/** A desk, and its XLIFF 1.2 file with `target` in place of the one that it had. */
function withTarget(target) {
  const desk = createDesk(PAGE);
  return [desk, desk.export("xliff").replace(/<target.*<\/target>/, () => target)];
}

function withSegments(segments) {
  const desk = createDesk(PAGE);
  return [desk, desk.export("xliff2").replace(/<segment.*<\/segment>/s, segments)];
}

const segment = (source, target, order) =>
  `<segment><source>${source}</source><target${order ? ` order="${order}"` : ""}>${target}</target></segment>`;

describe("a target is read", () => {
  test.each([
    ["with its state unchanged, as from OmegaT", `<target state="needs-translation">${G}</target>`],
    [
      "in sentences, as from Trados",
      '<seg-source><mrk mtype="seg" mid="1">Read</mrk></seg-source><target><mrk mtype="seg" mid="1">Lies</mrk> ' +
        '<g id="1"><mrk mtype="seg" mid="2">dies.</mrk> <mrk mtype="seg" mid="3">Dann ' +
        '<mrk mtype="x-sdl-deleted">nicht </mrk><x id="2"/></mrk></g> geht.</target>',
    ],
    [
      "with bx and ex",
      '<target>Lies <bx id="1" rid="r"/>dies. Dann <x id="2"/><ex id="9" rid="r"/> geht.</target>',
    ],
    [
      "with native code, which is ignored",
      '<target>Lies <bpt id="1">&lt;a href="evil"&gt;</bpt>dies. Dann <ph id="2">x</ph><ept id="1">&lt;/a&gt;</ept> geht.</target>',
    ],
    [
      "with CDATA and comments",
      `<target>${G.replace("Lies", "<![CDATA[Li]]><!-- x -->&#101;s")}</target>`,
    ],
    ["indented", `<target>\n  ${G.replace("Dann ", "Dann\r\n\t")}\n</target>`],
    ["beside a suggestion", `<target>${G}</target><alt-trans><target>Nein</target></alt-trans>`],
  ])("%s", (_, target) => {
    const [desk, file] = withTarget(target);
    desk.import(file);
    expect(desk.entry()).toEqual(translated(GERMAN));
  });

  test("with a prefix, in groups, after a DTD", () => {
    const [desk, file] = withTarget(`<target>${G}</target>`);
    desk.import(
      file
        .replace(/<trans-unit.*<\/trans-unit>/s, "<group><group>$&</group></group>")
        .replace(/<(\/?)(?=\w)/g, "<$1x:")
        .replace("xmlns=", "xmlns:x=")
        .replace("?>", '?><!DOCTYPE xliff SYSTEM "xliff.dtd">'),
    );
    expect(desk.texts()).toEqual([GERMAN]);
  });

  test("from the segments of XLIFF 2, in their order", () => {
    const [desk, file] = withSegments(
      segment('Read <sc id="1"/>this.', 'Dann <ph id="2"/><ec startRef="1"/> geht.', 3) +
        "<ignorable><source> </source></ignorable>" +
        segment(
          "Then",
          '<sm id="m"/>Lies<em startRef="m"/> <sc id="1"/><mrk id="n">dies</mrk><cp hex="2E"/>',
          1,
        ),
    );
    desk.import(file);
    expect(desk.texts()).toEqual([GERMAN]);
  });

  test.each([
    ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["ISO-8859-1", (text) => Buffer.from(text, "latin1")],
    ["ISO-8859-1", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("when it is declared as %s", (name, encode) => {
    const [desk, file] = withTarget(`<target>${G} Süß</target>`);
    desk.import(encode(file.replace("UTF-8", name)));
    expect(desk.texts()).toEqual([`${GERMAN} Süß`]);
  });
});

describe("a unit is left out", () => {
  test.each([
    ['<target><g id="1"><x id="2"/></g></target>', "it has codes, but no words"],
    ["<target>Lies</target>", "missing-element: <a> is missing"],
    [`<target>${G}<x id="7"/></target>`, "unknown-variable: <7/> is not in the source"],
    [`<target>${G}<script>x</script></target>`, "<script> is no inline element of XLIFF"],
    [`<target>${G}<g id="script"/></target>`, "unknown-element: <script> is not in the source"],
    [`<target>${G}\ufffd</target>`, expect.stringContaining("U+FFFD")],
    [
      `<target><mrk mtype="seg">${G}</mrk><mrk mtype="seg"/></target>`,
      "only some of its sentences are translated",
    ],
  ])("for %s", (target, message) => {
    const [desk, file] = withTarget(target);
    expect(desk.import(file)).toEqual([{ kind: "refused", line: 5, message }]);
    expect(desk.texts()).toEqual([""]);
  });

  test("if one of its segments has no target", () => {
    const [desk, file] = withSegments(
      `${segment("Read", "Lies")}<segment><source>Then</source></segment>`,
    );
    expect(desk.import(file)[0].message).toBe("only some of its sentences are translated");
  });

  test.each(["", '<target state="final"/>', '<target><g id="1"><mrk mtype="seg"/></g></target>'])(
    "quietly, for the empty target %j",
    (target) => {
      const [desk, file] = withTarget(target);
      desk.put(translated(GERMAN));
      expect(kindsOf(desk.import(file))).toEqual(["unchanged"]);
      expect(desk.texts()).toEqual([GERMAN]);
    },
  );
});

describe("a state", () => {
  test.each([
    ["xliff", /state="needs[^"]*"/, 'state="signed-off"'],
    ["xliff", "<trans-unit", '<trans-unit approved="yes"'],
    ["xliff2", 'state="initial"', 'state="reviewed"'],
  ])("in %s accepts a text as it stands", (format, from, to) => {
    const desk = createDesk(PAGE);
    desk.put({ state: "outdated", text: GERMAN });
    const file = desk.export(format);
    desk.import(file.replace(/<(g|x|pc|ph) |<\/(g|pc)>/g, "\n  $&\n  "));
    expect(desk.entry().state).toBe("outdated");
    desk.import(file.replace(from, to));
    expect(desk.entry()).toEqual(translated(GERMAN));
  });

  test("is needed to take the source as the translation", () => {
    const desk = createDesk("<p>Linux</p>");
    const file = desk.export("xliff");
    desk.import(file);
    expect(desk.texts()).toEqual([""]);
    desk.import(file.replace("needs-translation", "translated"));
    expect(desk.texts()).toEqual(["Linux"]);
  });

  test("makes a machine's text a draft, but not a person's edit of our draft", () => {
    const [desk, file] = withTarget(`<target state-qualifier="mt-suggestion">${G}</target>`);
    desk.import(file);
    expect(desk.entry().state).toBe("draft");
    desk.import(desk.export("xliff").replace("Lies", "Lest"));
    expect(desk.entry()).toEqual(translated(GERMAN.replace("Lies", "Lest")));
  });
});

test.each([
  ["cut off", (file) => file.slice(0, -30), /:\d+: this is not well-formed XML: unclosed tag/],
  [
    "with an entity",
    (file) => file.replace("Lies", "&nbsp;"),
    ":7: this is not well-formed XML: undefined entity",
  ],
  [
    "with declared entities",
    (file) => file.replace("?>", '?><!DOCTYPE x [<!ENTITY a "b">]>').replace("Lies", "&a;"),
    ":1: the file declares entities, which are never expanded",
  ],
  [
    "too deep",
    (file) => file.replace("Lies", "<mrk>".repeat(50_000)),
    ":7: elements nest deeper than the limit",
  ],
  ["of another kind", () => "<tmx/>", ":1: this is not XLIFF, as it starts with <tmx>"],
  [
    "in another encoding than it says",
    (file) => Buffer.from(file.replace("Lies", "ü"), "latin1"),
    ":7: this line is not UTF-8",
  ],
  ["empty", () => "", "the file is empty"],
])("a file %s is refused", (_, spoil, message) => {
  const [desk, file] = withTarget(`<target>${G}</target>`);
  expect(() => desk.import(spoil(file))).toThrow(message);
});

test.each([
  ["missing", 'state="needs-review-translation"', "draft"],
  ["missing", 'state="needs-translation" state-qualifier="leveraged-tm"', "draft"],
  ["missing", 'state="translated" state-qualifier="fuzzy-match"', "translated"],
  ["missing", 'state="needs-translation"', "translated"],
  ["outdated", 'state="needs-review-translation" state-qualifier="fuzzy-match"', "translated"],
  ["draft", 'state="needs-review-translation" state-qualifier="fuzzy-match"', "draft"],
])("a new text for a string that was %s, with %s, is stored as %s", (before, marks, state) => {
  const desk = createDesk("<p>It costs 15 euros</p>");
  if (before !== "missing") desk.put({ state: before, text: "Es kostet" });
  const target = `<target ${marks}>Es kostet 15 Euro</target>`;
  desk.import(desk.export("xliff").replace(/<target.*<\/target>/, target));
  expect(desk.entry()).toMatchObject({ state, text: "Es kostet 15 Euro" });
});

const WRONG = "Es kostet 5 Euro";

test.each([
  [undefined, "needs-review-translation", { state: "outdated", text: WRONG }],
  [undefined, "translated", { state: "translated", text: WRONG }],
  ["draft", "needs-translation", { state: "draft", text: "15 Euro", previousText: WRONG }],
  ["translated", "needs-translation", { state: "translated", text: "15 Euro" }],
])("a wrong number shows only if a person confirmed it: %s, then %s", (before, state, entry) => {
  const desk = createDesk("<p>It costs 15 euros</p>");
  const target = `<target state="${state}" state-qualifier="mt-suggestion">${WRONG}</target>`;
  const file = desk.export("xliff").replace(/<target.*<\/target>/, target);
  if (before) desk.put({ state: before, text: "15 Euro" });
  desk.import(file);
  expect(desk.entry()).toMatchObject(entry);
});

test("codes that come back as text are refused", () => {
  const desk = createDesk("<p>Read the <b>terms</b> first</p>");
  const target = '<target>Lies &lt;g id="1" ctype="bold"&gt;AGB &amp; mehr&lt;/g&gt;</target>';
  expect(desk.import(desk.export("xliff").replace(/<target.*<\/target>/, target))).toMatchObject([
    { kind: "refused", message: expect.stringContaining("came back as text") },
  ]);
});
