import { carryOver } from "../../src/carry/carry-over.ts";
import { readForCatalogs, readFormerStrings } from "../../src/carry/read-site.ts";
import { EditableCatalog } from "../../src/catalogs/editable-catalog.ts";
import { createSettings } from "../../src/segment/options.ts";
import { createProject } from "../support/project.js";

const raise = (message) => {
  throw new Error(message);
};
const REPORTER = { warn() {}, fail: raise, progress() {} };

/** A page and a catalog, to which `extract` does what the command does. */
export function createSite(name = "de.json", content = undefined) {
  const project = createProject(content === undefined ? {} : { [name]: content });
  let settings = createSettings();
  const open = () => new EditableCatalog(project.path(name), settings.key);

  function extract(html, { prune, ...options } = {}) {
    settings = createSettings(options);
    project.write("page.html", html);
    const [pages, catalogs] = [[project.path("page.html")], [open()]];
    const { strings } = readForCatalogs(pages, catalogs, settings, REPORTER, {});
    const former = readFormerStrings(pages, catalogs, strings, settings);
    const [summary] = carryOver(catalogs, strings, settings, former);
    const [catalog] = catalogs;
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
