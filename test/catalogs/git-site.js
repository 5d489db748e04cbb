import { extract } from "../../src/commands/extract.ts";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createRepository } from "../support/git.js";
import { projectWith } from "../support/open-project.js";

/** A repository with a site, one catalog and a first commit. Each page is a list of paragraphs. */
export function createSite(format, pages, prepare = () => {}) {
  const repository = createRepository();
  const { path, write, git, commit } = repository;
  const file = `l/de.${format}`;
  const options = { site: path("site"), catalogs: path("l"), locales: ["de"], format };
  const site = {
    ...repository,
    file,
    project: (more) => projectWith({ ...options, ...more }),
    extract: (more) => extract(site.project(more)),
    open: () => new EditableCatalog(path(file)),
    edit(change) {
      const catalog = site.open();
      change(catalog);
      catalog.save();
    },
    /** Writes a page, and runs `extract`. */
    setPage(name, paragraphs, more) {
      writePage(name, paragraphs);
      return site.extract(more);
    },
    /** Commits `theirs` on a new branch of that name, and then `ours` on main. */
    diverge(ours, theirs) {
      git("checkout", "-b", "theirs");
      theirs();
      commit();
      git("checkout", "main");
      ours();
      commit();
    },
  };
  function writePage(name, paragraphs) {
    const tagged = paragraphs.map((text) => (text.startsWith("<") ? text : `<p>${text}</p>`));
    write(`site/${name}.html`, tagged.join("\n"));
  }
  for (const [name, paragraphs] of Object.entries(pages)) writePage(name, paragraphs);
  site.extract();
  site.edit(prepare);
  commit();
  return site;
}
