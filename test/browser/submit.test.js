import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { openLocalized } from "../support/site.js";

const FORM = `<form action="/sent"><input type="submit" name="do" value="Delete">
  <input name="q" value="x"><input type="submit" name="do" value="Keep"></form>`;

describe.skipIf(!chromiumPath)("a named submit button", () => {
  const openSite = useBrowser();

  test("shows its translation and sends its source", async () => {
    const files = { "/de.json": { Delete: "Löschen", Keep: "Behalten" }, "/sent": "Sent" };
    const { page, errors } = await openLocalized(openSite, FORM, files);
    const seen = await page.evaluate(async () => {
      const [form] = document.forms;
      const seen = [`${new URLSearchParams(new FormData(form, form[0]))}`];
      const read = (event) => (event.preventDefault(), seen.push(event.submitter.value));
      form.addEventListener("submit", read, { once: true });
      form.requestSubmit(form[2]);
      await new Promise(requestAnimationFrame);
      return [...seen, form[0].value, form[2].value];
    });
    expect(seen).toEqual(["do=Delete&q=x", "Keep", "Löschen", "Behalten"]);

    await page.getByRole("button", { name: "Löschen" }).click();
    await page.waitForURL("**/sent?do=Delete&q=x");
    expect(errors).toEqual([]);
  });
});
