import { createElement as h } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, onTestFinished, test } from "vitest";
import { BROWSERS, useTab } from "../support/browsers/tabs.js";
import { build, hosted } from "../support/built-site.js";
import { sitePage } from "../support/project.js";
import { serve } from "../support/serve.js";
import { bundle } from "./twin/frameworks.js";

const POLICY = "default-src 'self' 'nonce-own'; require-trusted-types-for 'script'";
const TYPES = { js: "text/javascript", css: "text/css", json: "application/json" };

/** It notes every error, and asks for the app in a way that does not hold up the `load` event. */
const bootScript = (base) => `window.errors = [];
  addEventListener("error", ({ message }) => errors.push(message));
  addEventListener("securitypolicyviolation", (event) => errors.push(event.violatedDirective));
  addEventListener("load", () => setTimeout(() => import("${base}app.js")));`;

/** A whole document with a router, as Next.js has. The server and the browser both run this text. */
function App({ h, base, path, go }) {
  const isHome = path === base;
  const href = isHome ? `${base}about/` : base;
  const onClick = (event) => (event.preventDefault(), go(href));
  return h(
    "html",
    { lang: "en" },
    h(
      "head",
      null,
      h("meta", { charSet: "utf-8" }),
      h("title", null, isHome ? "Home" : "About us"),
      h("link", { rel: "stylesheet", href: `${base}site.css` }),
      h("script", { src: `${base}boot.js` }),
    ),
    h(
      "body",
      null,
      h("h1", { id: "top" }, isHome ? "Home" : "About us"),
      h("p", null, "Read ", h("a", { href, onClick }, "more"), " here"),
      h("span", { "data-tx-picker": "" }),
      h("script", { nonce: "own", dangerouslySetInnerHTML: { __html: "self.__next_f=[]" } }),
    ),
  );
}

const ON_ERROR = "{ onRecoverableError: (error) => errors.push(error.message) }";
const APP = `import { createElement as h, useState } from "react";
  import { hydrateRoot } from "react-dom/client";
  const App = ${App};
  function Router() {
    const [path, setPath] = useState(location.pathname);
    onpopstate = () => setPath(location.pathname);
    const go = (href) => (history.pushState(null, "", href), setPath(href));
    return h(App, { h, base: "BASE_PATH", path, go });
  }
  hydrateRoot(document, h(Router), ${ON_ERROR});`;

/** The element does what Astro's does once an island's code has come. */
const ISLAND = `import { createElement as h, useState } from "react";
  import { hydrateRoot } from "react-dom/client";
  function Counter() {
    const [clicks, set] = useState(0);
    return h("p", { onClick: () => set(clicks + 1) }, "Clicked ", h("var", null, clicks), " times");
  }
  const island = document.querySelector("astro-island");
  island.hydrator = () => hydrateRoot(island, h(Counter), ${ON_ERROR});
  const inline = document.querySelector("h2 astro-island");
  inline.hydrator = () => hydrateRoot(inline, h("b", null, "sign in"), ${ON_ERROR});
  queueMicrotask(() => (inline.hydrator(), inline.removeAttribute("ssr")));
  queueMicrotask(() => (island.hydrator(), island.removeAttribute("ssr")));`;

const bundles = new Map();
const bundled = (source) => bundles.get(source) ?? bundles.set(source, bundle(source)).get(source);

async function generate(folder, base) {
  const page = (path) => `<!doctype html>${renderToString(h(App, { h, base, path }))}`;
  return {
    [`${folder}/index.html`]: page(base),
    [`${folder}/about/index.html`]: page(`${base}about/`),
    [`${folder}/site.css`]: "body > #top { color: rgb(1, 2, 3) }",
    [`${folder}/boot.js`]: bootScript(base),
    [`${folder}/app.js`]: (await bundled(APP)).replace("BASE_PATH", base),
  };
}

/** A host that holds back each app's code until `release` is called. */
async function startHost() {
  const host = { files: {} };
  const released = new Promise((resolve) => (host.release = resolve));
  const { url, close } = await serve(async (request, response) => {
    const path = request.url.split("?")[0];
    if (path.endsWith("/app.js")) await released;
    const type = TYPES[path.split(".").pop()] ?? "text/html; charset=utf-8";
    const headers = { "content-type": type, "content-security-policy": POLICY };
    response.writeHead(path in host.files ? 200 : 404, headers).end(host.files[path]);
  });
  onTestFinished(close);
  return Object.assign(host, { url });
}

const config = (options) => `export default ${JSON.stringify({ lean: true, ...options })}`;

describe.each(BROWSERS)("a built page in %s", (browser) => {
  const { goto, run } = useTab(browser);
  const textOf = (css) => run((css) => document.querySelector(css)?.textContent, css);
  const click = (css) => run((css) => document.querySelector(css).click(), css);
  const until = (read, value) => expect.poll(read).toEqual(value);

  test("translates what its scripts write and an island, and nothing twice", async () => {
    const strings = ["Accept all", "Gift", "Too short", "Required"];
    const host = await startHost();
    const project = await build({
      "txdom.config.mjs": config(),
      "site/index.html": sitePage(
        `<h1>Poison</h1><label>Name <span></span></label><input>
        <astro-island ssr client="visible"><p>Clicked <var>0</var> times</p></astro-island>
        <h2>Please <astro-island ssr><b>sign in</b></astro-island></h2>
        <script src="/banner.js"></script>`,
        '<script src="/boot.js"></script>',
      ),
      "site/boot.js": `${bootScript("/")}; window.confirm = (text) => text;`,
      "site/banner.js": `document.body.appendChild(document.createElement("aside")).append("Accept all")`,
      "site/app.js": await bundled(ISLAND),
      "l/extra-strings.json": Object.fromEntries(strings.map((string) => [string, { string }])),
      "l/de.json": {
        Poison: "Gift",
        Gift: "Geschenk",
        Name: "Vorname",
        Required: "Pflichtfeld",
        "Please <astro-island><b>sign in</b></astro-island>":
          "Bitte <astro-island><b>anmelden</b></astro-island>",
        "Accept all": "Alle annehmen",
        "Too short": "Zu kurz",
        "Clicked <<0>> times": "<<0>> Mal geklickt",
      },
    });
    host.files = hosted(project);
    await goto(`${host.url}/de/`);
    expect(await textOf("aside")).toBe("Alle annehmen");
    expect(await textOf("h1")).toBe("Gift");
    expect(await textOf("astro-island p")).toBe("0 Mal geklickt");

    await run(() => document.querySelector("label span").append("Required"));
    expect(await textOf("label")).toBe("Vorname Pflichtfeld");
    const messages = await run(() => {
      const field = document.querySelector("input");
      field.setCustomValidity("Too short");
      return [field.validationMessage, confirm("Too short"), confirm("Not\nknown")];
    });
    expect(messages).toEqual(["Zu kurz", "Zu kurz", "Not\nknown"]);

    host.release();
    await until(() => run(() => !document.querySelector("[ssr],astro-island[translate]")), true);
    expect(await textOf("h2")).toBe("Bitte anmelden");
    await click("astro-island p");
    await until(
      () => run(() => document.querySelector("astro-island p").innerText),
      "1 Mal geklickt",
    );
    expect(await run(() => window.errors)).toEqual([]);
  });

  test.each(["domains", "localeSites"])("with a router hydrates unseen, by %s", async (option) => {
    const [main, other] = [await startHost(), await startHost()];
    const isByHost = option === "domains";
    const [host, base] = isByHost ? [other, "/"] : [main, "/de/"];
    const project = await build({
      "txdom.config.mjs": config({
        picker: true,
        baseUrl: main.url,
        [option]: { de: isByHost ? other.url : "site-de" },
      }),
      ...(await generate("site", "/")),
      ...(await generate("site-de", "/de/")),
      "l/de.json": {
        Home: "Start",
        "About us": "Über uns",
        "Read <a>more</a> here": "Hier <a>mehr</a> lesen",
      },
    });
    const folder = isByHost ? `/${new URL(host.url).host.replace(":", "_")}` : "";
    for (const [path, file] of Object.entries(hosted(project)))
      if (path.startsWith(folder)) host.files[path.slice(folder.length)] = file;
    expect(host.files[base]).toContain('<h1 id="top">Start</h1>');

    await goto(host.url + base);
    const readCover = () =>
      run(() => {
        const frame = document.querySelector("iframe");
        const inner = frame.contentDocument;
        const heading = inner.querySelector("h1");
        return {
          isOnTop: document.elementFromPoint(20, 20) === frame,
          below: getComputedStyle(document.body).opacity,
          shown: [heading.textContent, frame.contentWindow.getComputedStyle(heading).color],
          mode: inner.compatMode,
        };
      });
    const shown = ["Start", "rgb(1, 2, 3)"];
    await until(readCover, { isOnTop: true, below: "0", shown, mode: "CSS1Compat" });

    host.release();
    await until(() => textOf("iframe"), undefined);
    const readPage = () =>
      run(() => [
        document.documentElement.lang,
        getComputedStyle(document.body).opacity,
        document.title,
        ...["h1", "p"].map((css) => document.querySelector(css).textContent),
        document.querySelector("[data-tx-picker] [hreflang=en]").href,
      ]);
    const home = ["de", "1", "Start", "Start", "Hier mehr lesen", `${main.url}/`];
    expect(await readPage()).toEqual(home);
    await run(() => (window.isSameDocument = true));
    await click("p a");
    await until(readPage, [
      "de",
      "1",
      "Über uns",
      "Über uns",
      "Hier mehr lesen",
      `${main.url}/about/`,
    ]);
    await run(() => history.back());
    await until(readPage, home);
    expect(await run(() => [window.isSameDocument, window.errors])).toEqual([true, []]);
  });
});
