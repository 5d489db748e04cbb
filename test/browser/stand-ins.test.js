import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { chromiumPath } from "../support/chromium.js";
import { CATALOG_ATTRIBUTES, openLocalized } from "../support/site.js";
import { bundle } from "./twin/frameworks.js";

/** The field stays, so the link and the button before it are shown by stand-ins. */
const APP = `
  import { createElement as h, useState } from "react";
  import { flushSync } from "react-dom";
  import { createRoot } from "react-dom/client";
  window.log = [];
  const note = (event) => log.push(event.type + " " + event.currentTarget.id);
  function App() {
    const [count, setCount] = useState(0);
    const [name, setName] = useState("");
    return (
      <form id="form" onSubmit={(event) => (event.preventDefault(), note(event))}>
        <p>
          <a id="link" href="#news" onClick={note} onMouseEnter={note} onFocus={note} onKeyDown={note}>Read</a>
          {" or "}
          <button id="add" className={"n" + count} aria-pressed={count > 0} style={{ order: count }}
            onClick={() => setCount(count + 1)}>add <var>{count}</var></button>
          {" as "}
          <input value={name} onChange={(event) => setName(event.target.value)} />
        </p>
        <output>{name}</output>
      </form>
    );
  }
  flushSync(() => createRoot(document.querySelector("#app")).render(<App />));`;

const CATALOG = {
  "<a>Read</a> or <button>add <<0>></button> as <<1>>":
    "Als <<1>> <button><<0>> erhöhen</button> oder <a>lesen</a>",
};

describe.skipIf(!chromiumPath)("a stand-in in React, under a strict policy", () => {
  const openSite = useBrowser();

  async function open() {
    const site = await openLocalized(
      openSite,
      '<link rel="stylesheet" href="/app.css"><div id="app"></div><script src="/app.js"></script>',
      {
        "/de.json": CATALOG,
        "/app.js": await bundle(APP),
        "/app.css": "#app p > * { display: inline-block !important }",
      },
      { attributes: `${CATALOG_ATTRIBUTES} data-lean` },
    );
    return { ...site, takeLog: () => site.page.evaluate(() => window.log.splice(0)) };
  }

  test("is all that shows, and passes on the pointer and its default action once", async () => {
    const { page, takeLog, errors, messages } = await open();
    expect(await page.locator("p").ariaSnapshot()).toMatch(
      /^- paragraph:\s+- text: Als\s+- textbox\s+- button "0 erhöhen"\s+- text: oder\s+- link "lesen":\s+- \/url: "#news"$/,
    );
    await page.getByRole("link").click();
    expect(await takeLog()).toEqual(["mouseenter link", "focus link", "click link"]);
    expect(page.url()).toMatch(/#news$/);

    await page.getByRole("button").locator("var").click();
    expect(await takeLog()).toEqual(["submit form"]);
    const button = page.getByRole("button", { name: "1 erhöhen", pressed: true });
    expect(await button.evaluate((one) => [one.className, one.style.order])).toEqual(["n1", "1"]);
    expect([...errors, ...messages]).toEqual([]);
  });

  test("takes the keyboard in the order that shows, and keeps the focus through changes", async () => {
    const { page, takeLog } = await open();
    const focused = () => page.evaluate(() => document.activeElement.innerText);
    await page.keyboard.press("Tab");
    await page.keyboard.type("Kim");
    expect(await page.textContent("output")).toBe("Kim");
    for (const key of ["Tab", "Space", "Enter"]) await page.keyboard.press(key);
    expect(await focused()).toBe("2 erhöhen");
    await takeLog();
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    expect(await takeLog()).toEqual(["focus link", "keydown link", "click link"]);

    await page.evaluate(() => document.querySelector("#add").focus());
    expect(await page.evaluate(() => document.querySelector("#add").getClientRects().length)).toBe(
      1,
    );
    await page.evaluate(() => TransifexDOM.page.setLocale("en"));
    expect(await focused()).toBe("add 2");
    expect(await page.evaluate(() => Object.hasOwn(document.activeElement, "focus"))).toBe(false);
    await page.evaluate(() => TransifexDOM.page.setLocale("de"));
    expect(await focused()).toBe("2 erhöhen");
  });
});
