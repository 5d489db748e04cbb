import * as fc from "fast-check";
import { expect, test } from "vitest";
import { expectAgreement } from "../support/agree.js";
import { pageOf, parseWindowless } from "../support/emulators.js";
import { noise, runs } from "../support/generate.js";
import { powersIn } from "../support/inspect.js";

const PAGE = pageOf(
  `<p>See <var>3</var> <a href="/x" title="Why">the <b>news</b></a></p>
   <p tx-content="translate_urls">Or <var data-value="<b>">1,5</var> <a href="/y">this</a></p>
   <p>Only <var>"&gt;&lt;img src=x onerror=evil()&gt;</var></p><p>Words</p>
   <img alt="A cat" src="a.png"><a tx-content="translate_urls" href="/z"></a>
   <select><option>One</option></select>`,
  "<title>Title</title>",
);

const word = fc.constantFrom(
  ..."x|#|<<0>>|{0}|'|''|'{'|'#|&#35;|java|script:|<br>|<i>y</i>".split("|"),
  '<a href="<<1>>" title="# <<0>>">a</a>',
  '<a href="<<0>>">a</a>',
  '<a href="/y#">a</a>',
);

/** Mostly sound plurals and selects, so that the reader gets far before it meets the noise. */
const { message, choice } = fc.letrec((tie) => ({
  message: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        { arbitrary: word, weight: 8 },
        { arbitrary: tie("choice"), weight: 4 },
        { arbitrary: noise, weight: 1 },
      ),
      { maxLength: 4 },
    )
    .map((parts) => parts.join("")),
  choice: fc
    .tuple(
      fc.constantFrom("0", "0", "???", "1"),
      fc.constantFrom("plural,", "plural, offset:1", "selectordinal,", "select,"),
      fc.dictionary(fc.constantFrom("one", "few", "=3"), tie("message"), { maxKeys: 2 }),
      tie("message"),
    )
    .map(([argument, kind, branches, other]) => {
      const cases = Object.entries({ ...branches, other }).map(([on, text]) => `${on} {${text}}`);
      return `{${argument}, ${kind} ${cases.join(" ")}}`;
    }),
}));

test("no text throws, injects, or reads differently on the server", async () => {
  const source = parseWindowless(PAGE);
  const allowed = powersIn(source);
  const sentenceOf = (document) => document.querySelector("p").textContent;
  let acceptedChoices = 0;
  const text = fc.oneof(choice, message, noise);
  const property = fc.property(text, fc.nat(3), (text, place) => {
    // Beside the source string, no element or variable is missing.
    const t = (key) => [key + text, text + key, text.replace("other {", `$&${key}`), text][place];
    const output = parseWindowless(expectAgreement(PAGE, t, { locale: "pl" }));
    expect(powersIn(output).filter((power) => !allowed.includes(power))).toEqual([]);
    if (text.includes("other {") && sentenceOf(output) !== sentenceOf(source)) acceptedChoices++;
  });
  await fc.assert(property, runs(150));
  expect(acceptedChoices).toBeGreaterThan(5);
});
