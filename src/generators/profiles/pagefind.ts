import { posix } from "node:path";
import type * as Pagefind from "pagefind";
import { importPeer } from "../../files/optional-peer.js";
import { parseObject } from "../../project/resources/resource.js";
import type { Profile } from "./profile.js";

const ENTRY = "pagefind-entry.json";

export const PAGEFIND: Profile = {
  searchIndex: /\/pagefind-entry\.json$/,
  indexer: {
    packageName: "pagefind",
    output: /^(pagefind[-.]|wasm\.\w+\.pagefind$|(fragment|index|filter)\/[^/]+\.pf_\w+$)/,
    async load() {
      const pagefind = await importPeer(() => import("pagefind"), {
        name: "pagefind",
        neededBy: "a new index",
        install: "npm install --save-dev pagefind",
      });
      return (pages) => indexPages(pagefind, pages).finally(pagefind.close);
    },
    command(file, out) {
      const folder = posix.dirname(file);
      const place = folder === "pagefind" ? "" : ` --output-subdir ${quoteForShell(folder)}`;
      return `npx pagefind --site ${quoteForShell(out)}${place}`;
    },
  },
};

/** Pagefind makes one index for each `lang`, and a page's search takes its own. */
async function indexPages(
  pagefind: typeof Pagefind,
  pages: Iterable<[file: string, html: string]>,
): Promise<[file: string, Buffer][]> {
  const { index } = checked(await pagefind.createIndex());
  if (!index) throw new Error("it made no index");
  for (const [sourcePath, content] of pages)
    checked(await index.addHTMLFile({ sourcePath, content }));
  const { files } = checked(await index.getFiles());
  return files.map(({ path, content }) => {
    const bytes = Buffer.from(content);
    return [path.replaceAll("\\", "/"), path === ENTRY ? inFixedOrder(bytes) : bytes];
  });
}

function checked<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length) throw new Error(response.errors[0]);
  return response;
}

/** Pagefind lists the languages in another order on each run. */
function inFixedOrder(bytes: Buffer): Buffer {
  const entry = parseObject(bytes.toString());
  const languages = Object.entries(entry.languages ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
  return Buffer.from(JSON.stringify({ ...entry, languages: Object.fromEntries(languages) }));
}

function quoteForShell(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
