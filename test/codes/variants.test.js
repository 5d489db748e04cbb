import { expect, test } from "vitest";
import { writeNotation } from "../../src/translations/codes/notation.ts";
import { toForms } from "../../src/translations/codes/to-forms.ts";
import { stringOf } from "./site.js";

const CART = "<p><var>Ann</var> has <var>3</var> items in <var>2</var> carts</p>";

const describeForm = ({ when = [], tokens }) =>
  `${when.map(({ id, selector }) => `${id}:${selector} `).join("")}| ${writeNotation(tokens)}`;

test.each([
  [
    "the words around a choice are in each form",
    "<<0>> ma {1, plural, =0 {nic} one {# rzecz} other {<<1>> rzeczy}} w <<2>>",
    [
      "2:=0 | <1/> ma nic w <3/>",
      "2:one | <1/> ma <#/> rzecz w <3/>",
      "2:other | <1/> ma <2/> rzeczy w <3/>",
    ],
  ],
  [
    "??? is the first number",
    "{???, plural, other {<<0>> {1, number} <<2>>}}",
    ["2:other | <1/> <#/> <3/>"],
  ],
  [
    "choices nest",
    "{0, select, Ann {{1, plural, one {sie #} other {ihr #}}} other {er <<1>> #}} <<2>>",
    ["1:Ann 2:one | sie <#/> <3/>", "1:Ann 2:other | ihr <#/> <3/>", "1:other | er <2/> # <3/>"],
  ],
  [
    "choices in a row multiply, and only the last has the count",
    "<<0>> {1, plural, one {a} other {# b}} {2, plural, one {c} other {# d}}",
    [
      "2:one 3:one | <1/> a c",
      "2:one 3:other | <1/> a <#/> d",
      "2:other 3:one | <1/> <2/> b c",
      "2:other 3:other | <1/> <2/> b <#/> d",
    ],
  ],
  [
    "the same choice twice goes the same way",
    "<<0>> <<2>> {1, plural, one {# ist} other {# sind}} {1, plural, other {alle} one {es}}",
    ["2:one | <1/> <3/> <#/> ist es", "2:other | <1/> <3/> <#/> sind alle"],
  ],
  [
    "quoted signs are words",
    "{1, plural, offset:1 other {l'<<0>> '{'x'}' '#' d''# <<2>>}}",
    ["2:other | l'<1/> {x} # d'<#/> <3/>"],
  ],
])("%s", (_, translation, expected) => {
  const string = stringOf(CART);
  const forms = toForms(translation, string.code());
  expect(forms.map(describeForm)).toEqual(expected);
  expect(toForms(string.accept(forms, "pl"), string.code())).toEqual(forms);
});

test.each(["{{0}}", "{var0}"])("placeholders spelled %s are no arguments", (placeholder) => {
  const string = stringOf("<p>Only <var>3</var> left</p>", { placeholder });
  const translation = `{0, plural, one {${placeholder}} other {Noch ${placeholder}}}`;
  const forms = toForms(translation, string.code());
  expect(forms.map(describeForm)).toEqual(["1:one | <1/>", "1:other | Noch <1/>"]);
  expect(string.accept(forms, "de")).toBe(translation);
});

test("a choice in an attribute gives whole tags", () => {
  const string = stringOf('<p>See <var>3</var> <a title="New">items</a></p>');
  const forms = toForms('<a title="{0, plural, one {Neu} other {# Neue}}">x</a>', string.code());
  expect(string.accept(forms, "de")).toBe(
    '{0, plural, one {<a title="Neu">x</a>} other {<a title="<<0>> Neue">x</a>}}',
  );
});

const selectAmong = (count) =>
  `{0, select, ${Array.from({ length: count }, (_, at) => `s${at} {x}`).join(" ")} other {y}}`;

test.each([
  ["{1, plural, one {x}}", "syntax"],
  ["{7, plural, other {x}}", "unknown-variable"],
  ["{1, plural, other {{2, number, percent}}}", "limit"],
  ["{1, plural, offset:1 other {#}} {2, plural, other {#}}", "limit"],
  [selectAmong(20) + selectAmong(21), "limit"],
])("codes cannot express %s", (translation, reason) => {
  expect(toForms(translation, stringOf(CART).code()).reason).toBe(reason);
});
