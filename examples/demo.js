// Serves the example site with the script tag added, and the playground. PORT=0 takes any free port.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import express from "express";

const TAG = `<script src="/browser.dom.min.js" data-locales="de,ar,ja,pseudo" data-catalog="/locales/{locale}.json"></script>`;
const SITE_POLICY = "default-src 'self'; require-trusted-types-for 'script'";
// Pasted HTML may style itself, but loads nothing from other hosts.
const PLAYGROUND_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

const here = (path) => join(import.meta.dirname, path);
const withPolicy = (policy) => (response) => response.setHeader("Content-Security-Policy", policy);
const app = express();

for (const [paths, file] of [
  [["/", "/index.html"], "site/index.html"],
  [["/shop/prices.html"], "site/shop/prices.html"],
]) {
  app.get(paths, async (_request, response) => {
    const html = await readFile(here(file), "utf8");
    withPolicy(SITE_POLICY)(response).send(html.replace("</head>", `${TAG}</head>`));
  });
}
app.use("/locales", express.static(here("locales")));
app.use(
  "/playground",
  express.static(here("playground"), { setHeaders: withPolicy(PLAYGROUND_POLICY) }),
);
app.use(express.static(here("site")), express.static(here("../dist")));

const server = app.listen(Number(process.env.PORT ?? 8080), "127.0.0.1", (error) => {
  if (error) {
    console.error(`${error.message}. Set PORT to another port.`);
    process.exit(1);
  }
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`Example site: ${url}/\nPlayground:   ${url}/playground/`);
});
