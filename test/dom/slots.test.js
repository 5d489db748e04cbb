import { expect, test } from "vitest";
import { attach } from "../support/attach.js";

const delivered = () => new Promise(setImmediate);
const WORDS = { Email: "E-Mail", Required: "Pflichtfeld", Short: "Kurz" };

/** Knows the keys that the page has at first, and each of `WORDS` alone. */
function translated(html, options, more = {}) {
  const page = attach(html, options);
  const own = page.keys().map((key) => [key, key.replace("Email", "E-Mail")]);
  const catalog = { ...Object.fromEntries(own), ...WORDS, ...more };
  page.txdom.toLanguage("de", catalog);
  page.txdom.observe();
  return { ...page, catalog };
}

const LABELS = [
  '<label>Email <span class="error"></span></label>',
  '<label>Email <span class="error"></span><input placeholder="Short"></label>',
  '<label>Email <input><small><span class="error"></span></small></label>',
];
const OPTIONS = [{}, { lean: true }, { compat: true }, { standIns: true }];

test.each(LABELS.flatMap((html) => OPTIONS.map((options) => [html, options])))(
  "%s stays translated while it shows an error, with %j",
  async (html, options) => {
    const { txdom, body, find, catalog } = translated(html, options);
    find("span").className = "error active";
    find("span").textContent = "Required";
    await delivered();
    expect(body.textContent).toBe("E-Mail Pflichtfeld");
    find("span").firstChild.data = "Unknown";
    await delivered();
    expect(body.textContent).toBe("E-Mail Unknown");

    txdom.toSource();
    expect(body.innerHTML).toBe(html.replace('"error">', '"error active">Unknown'));
    txdom.toLanguage("de", catalog);
    expect(body.textContent).toBe("E-Mail Unknown");
    find("span").className = "error";
    find("span").textContent = "";
    await delivered();
    expect(body.textContent).toBe("E-Mail ");
  },
);

test.each(OPTIONS)("a sentence may have several slots, with %j", async (options) => {
  const { body, find } = translated("<p><i></i> Email <b></b></p>", options);
  find("i").textContent = "Short";
  find("b").textContent = "Required";
  await delivered();
  expect(body.textContent).toBe("Kurz E-Mail Pflichtfeld");
});

test("a translation of the whole sentence wins, and the keys are those of a fresh reading", async () => {
  const whole = "Email <span>Required</span>";
  const { body, find, keys } = translated("<p>Email <span></span></p>", {}, { [whole]: "Fehlt!" });
  find("span").textContent = "Required";
  await delivered();
  expect(body.textContent).toBe("Fehlt!");
  expect(keys()).toEqual([whole]);
});

test("a tag that had words is no slot, so no sentence is translated by halves", async () => {
  const { body, find } = translated("<p>Email <b>us</b></p>", { lean: true });
  find("b").textContent = "Required";
  await delivered();
  expect(body.textContent).toBe("Email Required");
});
