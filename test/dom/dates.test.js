import { expect, test } from "vitest";
import { translateHTML } from "../../src/server.ts";
import { expectAgreement } from "../support/agree.js";
import { attach } from "../support/attach.js";
import { emulators, pageOf } from "../support/emulators.js";

const delivered = () => new Promise(setImmediate);
const time = (datetime, text, more = "") => `<time datetime="${datetime}"${more}>${text}</time>`;
const MARCH = time("2025-03-04", "March 4, 2025");
const shown = (html, locale = "de") =>
  /<time.*?>(.*)<\/time>/s.exec(translateHTML(html, locale, {}, { dates: true }))[1];

test.each([
  ["2025-10-07", "October 7, 2025", "7. Oktober 2025"],
  ["2024-12-10T00:00:00+00:00", "Dec 10, 2024\n", "10. Dez. 2024\n"],
  ["2025-03-03", "Monday, 3rd of MARCH", "Montag, 3. März"],
  ["2025-03", "March 2025", "März 2025"],
  ["2025-03-04", "3/4/25", "4.3.25"],
  ["2025-03-04", "2025-03-04", "04.03.2025"],
  ["2025-03-04 20:05", "March 4, 2025 at 8:05 PM", "4. März 2025 um 20:05"],
  ["2025-03-04T23:30-08:00", "4 March 2025, 23:30", "4. März 2025 um 23:30"],
])("%s, shown as %j, becomes %j", (datetime, text, expected) => {
  expect(shown(time(datetime, text))).toBe(expected);
});

test.each([
  ["2025-03-04", "3 days ago"],
  ["2025-03-04", "4h"],
  ["2025-03-04", "Published March 4, 2025"],
  ["2025-03-04", "2025"],
  ["2025-03-05T02:00Z", "March 4, 2025"],
  ["2025-03-04T20:00Z", "March 4, 8:00 PM UTC"],
  ["2025-03-04", "March <b>4</b>"],
  ["2025-03-04T15:00", "3:00 PM"],
  ["2025-03-04T03:04", "3:04"],
  ["2025-03-04T15:00", "3 PM"],
  ["PT3H", "3 hours"],
  ["2025-13-45", "March 4, 2025"],
  ["", "March 4, 2025"],
  ["", "1/1/2000"],
])("%s, shown as %j, stays", (datetime, text) => {
  expect(shown(time(datetime, text))).toBe(text);
});

test("the source may be in any language", () => {
  const page = `<html lang="fr"><body>${time("2025-08-04", "4 août 2025")}</body></html>`;
  expect(shown(page, "ja")).toBe("2025年8月4日");
});

test("a date stays without the option, and where translation is turned off", () => {
  expect(translateHTML(MARCH, "de", {})).toBe(MARCH);
  expect(shown(`<p translate="no">On ${MARCH}</p>`)).toBe("March 4, 2025");
  expect(shown(time("2025-03-04", "March 4", ' class="notranslate"'))).toBe("March 4");
});

test.each([{}, { lean: true }, { compat: true }, { standIns: true }])(
  "with %j no key changes, the hosts agree, and the source comes back",
  (options) => {
    const html = `<p>Posted <b>on</b> ${MARCH}.</p>${time("2025-10-07", "Oct 7", ' title="Due"')}`;
    const { body, txdom, keys } = attach(html, { ...options, dates: true });
    expect(keys()).toEqual(attach(html, options).keys());
    const t = (key) => key.replace(/Posted <b>on<\/b> (.*)\./, "$1 <b>erschienen</b>");
    const [before, text] = [body.innerHTML, body.querySelector("time").firstChild];
    txdom.toLanguage("de", t);
    expect(body.textContent).toContain("4. März 2025 erschienen");
    expect(body.lastChild.textContent).toBe("7. Okt.");
    txdom.toSource();
    expect(body.innerHTML).toBe(before);
    expect(body.querySelector("time").firstChild).toBe(text);
    if (!options.standIns) expectAgreement(pageOf(html), t, { ...options, dates: true });
  },
);

test("a date in Arabic takes the page's direction", () => {
  const output = expectAgreement(pageOf(`<div>${MARCH}</div>`), {}, { locale: "ar", dates: true });
  expect(output).toMatch(/<div><time datetime="2025-03-04">. مارس .{4}<\/time>/);
});

test.each(Object.keys(emulators))("on %s, a date follows what scripts do", async (name) => {
  const html = `<p>On ${MARCH}</p><div>${time("2025-05-01", "")}</div>`;
  const { body, txdom, find } = attach(html, { dates: true }, emulators[name]);
  txdom.toLanguage("de", { "On <<0>>": "Am <<0>>" });
  txdom.observe();
  find("div time").textContent = "May 1";
  body.append(find("p").cloneNode(true));
  await delivered();
  find("time").setAttribute("datetime", "2025-10-07");
  find("time").firstChild.data = "October 7";
  await delivered();
  expect(body.textContent).toBe("Am 7. Oktober1. MaiAm 4. März 2025");
  txdom.toSource();
  expect(body.textContent).toBe("On October 7May 1On March 4, 2025");
});
