import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createProject, sitePage } from "../support/project.js";

export const TRANSLATE = "translate site --catalogs locales";

export const paragraphs = (...texts) => texts.map((text) => `<p>${text}</p>`).join("\n");

export const numbered = (count) => Array.from({ length: count }, (_, at) => `Line ${at + 1}`);

/** A project with one page. */
export function createSite(body, files = {}) {
  const project = createProject({ "site/index.html": sitePage(body), ...files });
  const catalog = (file = "de.json") => new EditableCatalog(project.path(`locales/${file}`));
  return {
    ...project,
    catalog,
    /** The texts that show. */
    texts: (file) =>
      catalog(file)
        .keys()
        .map((key) => catalog(file).get(key)),
  };
}

/** A project whose engine is a function of one text, given as source, that notes what it is sent. */
export function createSiteWithFunction(body, translate, { files, config = "" } = {}) {
  const site = createSite(body, {
    "sent.jsonl": "",
    "txdom.config.mjs": `import { appendFileSync, writeFileSync } from "node:fs";
      const translate = ${translate};
      export default {
        site: "site", catalogs: "locales", locales: ["de"], ${config}
        engine(texts, job) {
          for (const text of texts) appendFileSync("sent.jsonl", JSON.stringify(text) + "\\n");
          return Promise.all(texts.map((text) => translate(text, job)));
        },
      };`,
    ...files,
  });
  const sent = () => site.read("sent.jsonl").split("\n").filter(Boolean).map(JSON.parse);
  return { ...site, sent, sentTexts: () => sent().map(({ text }) => text) };
}

export const SHOUT = "({ text }) => text.toUpperCase()";
