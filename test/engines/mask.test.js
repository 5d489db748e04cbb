import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { codeString } from "../../src/translations/codes/code-string.ts";
import { readNotation, writeNotation } from "../../src/translations/codes/notation.ts";
import { Glossary } from "../../src/translations/checks/glossary.ts";
import { Mask } from "../../src/translations/engines/mask.ts";
import { readInlineTags, writeInlineTags } from "../../src/translations/engines/inline-tags.ts";
import { compileHTML } from "../../src/server.ts";
import { decodeXML } from "entities/decode";
import { page, runs } from "../support/generate.js";

const code = (string) => codeString(string, { plain: false, placeholder: "<<0>>" });

function maskOf(string, entries = {}, locale = "de") {
  const { tokens, codes } = code(string);
  const mask = new Mask(tokens, codes, new Glossary(entries, locale, {}));
  return {
    sent: writeNotation(mask.tokens),
    back(text) {
      const result = mask.remove([{ tokens: readNotation(text) }]);
      return result.message ?? writeNotation(result[0].tokens);
    },
  };
}

test.each([
  ['<a href="/"><b>Home</b></a>', "Home"],
  ['<i class="icon"></i> Close <a href="#c">¶</a>', "Close"],
  ["<b>One</b> and <b>two</b>", "<1>One</1> and <2>two</2>"],
  ["See <a><em><<0>></em></a> now<br>", "See <1/> now"],
  ["<<0>> items <img>", "<1/> items <2/>"],
  ["<span>4.8. </span>Style", "Style"],
  ["Rows<sup>[a]</sup> of the 1<sup>st</sup> kind", "Rows<1/> of the 1<2>st</2> kind"],
  ["super<wbr>market", "supermarket"],
])("of %s, an engine sees %s", (string, sent) => expect(maskOf(string).sent).toBe(sent));

test.each([
  ["Lies <1>das</1> <2/>", "Lies <1>das</1> <2><3/></2>"],
  ["Lies <1>das</1>", "<2/> is missing"],
  ["Lies <1> </1> <2/>", "<1> has lost its words"],
  ["Lies <1>das</1> <2/> <3/>", "<3/> is not in the source"],
  ["<b>Lies</b> <1>das</1> <2/>", "<b> is not in the source"],
  ["Lies <1>das</1> <2/> <x id=2>", "it has markup that is not one of the source's codes"],
])("the answer %s gives %s", (answer, result) => {
  expect(maskOf("Read <a>this</a> <b><<0>></b>").back(answer)).toBe(result);
});

test("an answer without words is none", () => {
  expect(maskOf("Read").back(" ")).toBe("it has no words");
});

test("what an engine sends back unchanged is the source again", async () => {
  const glossary = new Glossary({ keep: ["news", "Read the"] }, "de", {});
  const check = (html) => {
    for (const { string } of Object.values(compileHTML(html).getStringsJSON())) {
      const { tokens, codes } = code(string);
      const mask = new Mask(tokens, codes, glossary);
      const answer = readInlineTags(writeInlineTags(mask.tokens, "xml"), decodeXML);
      expect(mask.remove([{ tokens: answer }])).toEqual([{ tokens }]);
    }
  };
  await fc.assert(fc.property(page, check), runs(150));
});

describe("a glossary", () => {
  const entries = {
    keep: ["Acme", "Acme Cloud", "C++", "東京"],
    terms: { cart: { de: "Warenkorb", "de-CH": "Korb", es: "carrito" } },
  };

  test.each([
    ["Try Acme Cloud in C++", "Try <1/> in <2/>"],
    ["Acmes and acme, carts and a go_cart", "Acmes and acme, carts and a go_cart"],
    ["Your CART, Acme's cart", "Your <1/>, <2/>'s <3/>"],
    ["私は東京です", "私は<1/>です"],
  ])("hides whole words in %s", (string, sent) => expect(maskOf(string, entries).sent).toBe(sent));

  test.each([
    ["de-AT", "Acme: Warenkorb"],
    ["de-CH", "Acme: Korb"],
    ["es", "Acme: Carrito"],
  ])("puts the term back in %s", (locale, result) => {
    expect(maskOf("Cart of Acme", entries, locale).back("<2/>: <1/>")).toBe(result);
  });

  test("leaves a term to the engine in a locale that it lacks", () => {
    expect(maskOf("Your cart", entries, "fr").sent).toBe("Your cart");
  });
});
