import { expect, test } from "vitest";
import { render } from "../support/attach.js";

const PRICE = "<p>Only <var>1,299.50</var> dollars</p>";

test.each([
  ["Nur {0, number} Dollar", "<p>Nur 1.299,50 Dollar</p>"],
  ["Nur {0,number,integer} Dollar", "<p>Nur 1.300 Dollar</p>"],
  ["Gibt's für <b>{0, number}</b> #1", "<p>Gibt's für <b>1.299,50</b> #1</p>"],
  ["Nur {1, number} Dollar", "unknown-variable"],
  ["Nur {0, number, currency}", "syntax"],
])("outside a plural, %j gives %j", (translation, expected) => {
  expect(render(PRICE, translation)).toBe(expected);
});

test("a source that quotes the syntax keeps it as text", () => {
  expect(render("<p>Type {0, number}</p>", "Tippe {0, number}")).toBe("<p>Tippe {0, number}</p>");
});
