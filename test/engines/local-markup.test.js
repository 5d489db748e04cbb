// How passages are cut and put together again, with stand-ins for the model that misbehave on purpose.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { codeString } from "../../src/translations/codes/code-string.ts";
import { writeNotation } from "../../src/translations/codes/notation.ts";
import { steer } from "../../src/translations/engines/local/steering.ts";
import { translatePassages } from "../../src/translations/engines/local/translate-passages.ts";

const backwards = (word) => (/\d/.test(word) ? word : [...word].reverse().join(""));
/** A language that has the words in the opposite order, each spelled backwards. */
const mirror = (sentence) => sentence.split(" ").reverse().map(backwards).join(" ");

async function run(string, translate = (sentence) => sentence, hints = {}) {
  const asked = [];
  const model = {
    canRead: (character) => !/[{}’“”☕]/.test(character),
    translate: async (sentences) =>
      sentences.map((sentence) => {
        asked.push(sentence);
        const pieces = translate(sentence)?.match(/\s*\S+/g);
        return pieces && { pieces };
      }),
    attribute: async (inquiries) =>
      inquiries.map(({ source: [, words], translation }) =>
        translation.pieces.map((piece) =>
          words.split(" ").includes(backwards(piece.trim())) ? 5 : -5,
        ),
      ),
  };
  const { tokens, codes } = codeString(string, { plain: false, placeholder: "<<0>>" });
  const [answer] = await translatePassages([{ tokens, codes, hints }], model, {
    sourceLocale: "en",
  });
  return { asked, result: answer.message ?? writeNotation(answer[0].tokens) };
}

test.each([
  ["Run <<0>> to see <a>the log</a>. <<1>> helps.", ["Run X1 to see the log.", "X1 helps."]],
  ["Ask Dr. Lee, e.g. Monday. Thanks!", ["Ask Dr. Lee, e.g. Monday.", "Thanks!"]],
  ["One line<br>and another", ["One line", "and another"]],
  ["Edit /etc/hosts or my_file {now} ☕", ["Edit X1 or X2 X3 X4"]],
  ["The X1 has <<0>>", ["The X1 has X2"]],
  ["今日は晴れです。明日は雨です。", ["今日は晴れです。", "明日は雨です。"]],
])("the model reads %s as %j", async (string, sentences) => {
  const { tokens } = codeString(string, { plain: false, placeholder: "<<0>>" });
  expect(await run(string)).toEqual({ asked: sentences, result: writeNotation(tokens) });
});

test("typography that the model lacks is made plain, and a long sentence is cut", async () => {
  expect((await run("It’s “here”")).asked).toEqual([`It's "here"`]);
  const { asked } = await run(`${"some words, ".repeat(100)}end`);
  expect(asked.join(" ")).toBe(`${"some words, ".repeat(100)}end`);
  expect(Math.max(...asked.map(({ length }) => length))).toBeLessThanOrEqual(400);
});

test.each([
  ["Read <a>the news</a> today", "yadot <1>swen eht</1> daeR"],
  ["<a>one <b>two</b> three</a> and <i>four</i>", "<3>ruof</3> dna <1>eerht <2>owt</2> eno</1>"],
  ["See <a>page <<0>></a> for <<1>>", "<3/> rof <1><2/> egap</1> eeS"],
  ["Say <a>this now<br>Then that</a> too", "<1>won siht yaS<2/>oot taht nehT</1>"],
])("tags follow their words in %s", async (string, expected) => {
  expect((await run(string, mirror)).result).toBe(expected);
});

test("a lost variable is asked for with another name, then in clauses, then around it", async () => {
  const { asked, result } = await run("First, run <<0>> now", (text) =>
    text.replace(/(X|QZ)1/, "it"),
  );
  expect(asked).toEqual([
    "First, run X1 now",
    "First, run QZ1 now",
    "First,",
    "run X1 now",
    "run QZ1 now",
    "run",
    "now",
  ]);
  expect(result).toBe("First, run <1/> now");
});

test("a sentence on which the model never ends fails", async () => {
  expect(
    (await run("Fine. Endless, truly.", (text) => (/End/.test(text) ? undefined : text))).result,
  ).toMatch(/repeats itself/);
});

test("a second try hides numbers, and goes clause by clause", async () => {
  const string = "Refunds take 30 days; ask us.";
  expect(await run(string, undefined, { problem: "30 became 90" })).toEqual({
    asked: ["Refunds take 37 days;", "ask us."],
    result: string,
  });
});

test.each([
  ["Home", "Home."],
  ["Are you sure?", "- Are you sure?"],
])("a second try puts %s as %s, and takes that back", async (string, asked) => {
  expect(await run(string, undefined, { problem: "loop" })).toEqual({
    asked: [asked],
    result: string,
  });
});

test.each(["2.0", "1,500", "9:30"])("no tag goes inside the number %s", async (number) => {
  const { result } = await run(`It <b>does</b> take ${number}`, () => number);
  expect(result).toBe(`<1>${number}</1>`);
});

test("two links with the same words each keep their own", async () => {
  expect((await run("<a>noon level</a> <a>noon level</a>")).result).toBe(
    "<1>noon level</1> <2>noon level</2>",
  );
});

test("whatever the order of the words, every code comes back once", async () => {
  const word = fc.constantFrom(
    "one",
    "two",
    "the end.",
    "Next,",
    "a_b",
    "“x”",
    "<<0>>",
    "so<br>on",
  );
  const words = fc.array(word, { minLength: 1, maxLength: 3 }).map((each) => each.join(" "));
  const part = fc.oneof(
    words,
    words.map((text) => `<a>see ${text}</a>`),
  );
  const marks = (text) => (text.match(/<[^>]+>/g) ?? []).sort();
  await fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 5 }), async (parts) => {
      const string = parts.join(" ");
      const { tokens } = codeString(string, { plain: false, placeholder: "<<0>>" });
      expect(marks((await run(string, mirror)).result)).toEqual(marks(writeNotation(tokens)));
    }),
    { seed: 1, numRuns: 200 },
  );
});

const steering = (family, tokens, name, sourceLocale, locale) =>
  steer(
    {
      config: { model_type: family, decoder_start_token_id: 9, eos_token_id: 0, pad_token_id: 9 },
      vocabulary: new Map(tokens.map((token, at) => [token, at + 1])),
    },
    name,
    { sourceLocale, locale },
  );

test.each([
  ["marian", [], "a/opus-mt-en-de", "de-CH", { prefix: [], start: [9] }],
  [
    "marian",
    [">>pt<<", ">>pt_BR<<", ">>pt_PT<<"],
    "a/opus-mt-en-ROMANCE",
    "pt-PT",
    { prefix: [3] },
  ],
  ["marian", [">>cmn_Hans<<", ">>cmn_Hant<<"], "a/opus-mt-en-zh", "zh-TW", { prefix: [2] }],
  ["marian", [">>apc<<", ">>ara<<"], "a/opus-mt-en-ar", "ar", { prefix: [2] }],
  ["m2m_100", ["__en__", "__ja__"], "a/m2m", "ja", { prefix: [1], start: [9, 2] }],
  ["m2m_100", ["deu_Latn", "eng_Latn"], "a/nllb", "de", { prefix: [2], start: [9, 1] }],
])("%s with %j in %s is steered into %s", (family, tokens, name, locale, expected) => {
  expect(steering(family, tokens, name, "en", locale)).toMatchObject(expected);
});

test.each([
  ["marian", "en", "fr", /does not translate from en into fr/],
  ["marian", "fr", "de", /does not translate from fr into de/],
  ["bart", "en", "de", /of the type "bart"/],
])("opus-mt-en-de as %s is not used from %s into %s", (family, from, to, message) => {
  expect(() => steering(family, [], "a/opus-mt-en-de", from, to)).toThrow(message);
});
