import compression from "compression";
import express from "express";
import { onTestFinished } from "vitest";
import { middleware } from "../../src/server.ts";
import { overHTTP1 } from "../http/client.js";
import { createProject, sitePage } from "../support/project.js";
import { serve } from "../support/serve.js";

export const PAGE = sitePage("<p>Hello</p>");
export const inLanguage = (locale, word) =>
  PAGE.replace('"en"', `"${locale}"`).replace("Hello", word);

export async function start(
  { order = "outside", mount = "/", files, ...options } = {},
  addRoutes = () => {},
) {
  const project = createProject({
    "site/index.html": PAGE,
    "site/plain.txt": "<p>Hello</p>",
    "site/deep.html": "<div>".repeat(2000),
    "l/de.json": { Hello: "Grüß dich" },
    "l/pt_BR.po": 'msgid "Hello"\nmsgstr "Olá"\n',
    ...files,
  });
  const failures = [];
  const source = options.token ? {} : { catalogs: project.path("l") };
  const compress = compression({ threshold: 0 });
  const onFailure = ({ message }) => failures.push(message);
  const translate = middleware({ ...source, onFailure, ...options });
  const layers = { outside: [compress, translate], inside: [translate, compress], none: translate };
  const app = express().use(mount, layers[order]);
  addRoutes(app);
  app.get("/sent", (_, response) => response.send(PAGE));
  app.use(mount, express.static(project.path("site"), { extensions: ["html"] }));
  const server = await serve(app);
  onTestFinished(server.close);

  return { ...project, url: server.url, get: overHTTP1(server.url), failures };
}
