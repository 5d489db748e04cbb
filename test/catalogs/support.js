import { readFileSync } from "node:fs";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createProject } from "../support/project.js";

export const header = (charset = "UTF-8", more = "") => `msgid ""
msgstr ""
"Project-Id-Version: site\\n"
"PO-Revision-Date: 2024-05-01 10:00+0000\\n"
"Last-Translator: -\\n"
"Language-Team: -\\n"
"Language: de\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=${charset}\\n"
"Content-Transfer-Encoding: 8bit\\n"
${more}
`;

export const source = (string, meta = {}) => ({ string, meta });

/** A catalog in a project of its own. `open` reads it anew each time. */
export function createCatalog(name, content, makeKey) {
  const project = createProject(content === undefined ? {} : { [name]: content });
  const open = () => new EditableCatalog(project.path(name), makeKey);
  return {
    ...project,
    open,
    bytes: () => readFileSync(project.path(name)),
    text: () => project.read(name),
    edit(change) {
      const catalog = open();
      change(catalog);
      return catalog.save();
    },
  };
}
