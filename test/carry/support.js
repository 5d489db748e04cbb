import { updateCatalogs } from "../../src/commands/update-catalogs.ts";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { failOnError, projectWith } from "../support/open-project.js";
import { createProject } from "../support/project.js";

/** A page and a catalog, to which `extract` does what the command does. */
export function createSite(name = "de.json", content = undefined) {
  const project = createProject(content === undefined ? {} : { [name]: content });
  let settings = {};
  const open = () => new EditableCatalog(project.path(name), settings.key);

  function extract(html, { prune, ...options } = {}) {
    project.write("page.html", html);
    const site = projectWith(
      { ...options, site: project.path("page.html") },
      { listener: failOnError },
    );
    ({ settings } = site);
    const catalog = open();
    const { strings } = site.read();
    const [summary] = updateCatalogs(site, [catalog], strings);
    if (prune) for (const key of catalog.unusedKeys((key) => strings.has(key))) catalog.remove(key);
    catalog.save();
    const saved = open();
    const keys = [...strings.keys()];
    return { ...summary, keys, entries: keys.map((key) => saved.entry(key)) };
  }

  /** Gives the page's strings these entries or texts, in order. */
  function translate(html, entries, options) {
    const { keys } = extract(html, options);
    const catalog = open();
    [entries].flat().forEach((entry, at) => {
      if (typeof entry === "string") catalog.set(keys[at], entry);
      else catalog.put(keys[at], entry);
    });
    catalog.save();
  }
  return { ...project, open, extract, translate };
}

export const translated = (text) => ({ state: "translated", text });
export const outdated = (text, previousSource) => ({ state: "outdated", text, previousSource });
export const MISSING = { state: "missing", text: "" };
