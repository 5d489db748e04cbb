// Apache guards a folder by the `.htaccess` in it, so a locale's copy of the folder gets that file too.
// Its rules may also go by a name or an address, which no copy can mend, so those pages are named.

import type { Routes } from "../../../hosts/urls/routes.js";
import type { CopiedFile } from "./host-rules.js";

export const HTACCESS = /(^|\/)\.htaccess$/;

/** These keep visitors out. The last sends them elsewhere by who they are, as to a login. */
const LOCK =
  /^\s*(Require\s+(?!all\s+granted)|Deny\s|AuthType\s|SSLRequire|Redirect\w*\s+(4\d\d|gone)|RewriteRule\s.*[[,](F|G|forbidden|R=4\d\d)[\],]|RewriteCond\s.*%\{(LA-U:)?(HTTP_COOKIE|HTTP:(Cookie|Authorization)|REMOTE_|SSL:SSL_CLIENT))/im;
const NO_INDEX = /^\s*Header\s.*X-Robots-Tag/im;

/** What stands in a directive that may match an address, and in one that matches a file's name. */
const BY_ADDRESS =
  /^\s*(?:RewriteCond|Redirect\w*|<(?:Else)?If|SetEnvIf\w*|Require\s+expr)\s(.*)/gim;
const BY_REWRITE = /^\s*RewriteRule\s+(\S+)/gim;
const BY_NAME = /^\s*<Files\w*\s(.*)/gim;

export function isGuard(text: string): boolean {
  return LOCK.test(text) || NO_INDEX.test(text);
}

/** Those of `pages` from which the `.htaccess` at `file` may keep visitors, unless it guards the whole site. */
export function lockedPages(file: string, text: string, pages: string[]): string[] {
  if (!LOCK.test(text)) return [];
  const folder = file.slice(0, -".htaccess".length);
  if (folder) return pages.filter((page) => page.startsWith(folder));
  const [addresses, rewrites, names] = namedIn(text);
  const isNamed = (page: string): boolean =>
    [addresses, rewrites].some((words) => words.has(firstWord(page))) ||
    names.has(firstWord(nameOf(page)));
  return pages.filter((page) => firstWord(page) !== "index" && isNamed(page));
}

/** The words in the directives that go by an address, in those that rewrite, and in those that go by a name. */
function namedIn(text: string): Set<string>[] {
  return [BY_ADDRESS, BY_REWRITE, BY_NAME].map(
    (directive) =>
      new Set(
        [...text.matchAll(directive)].flatMap(([, rest]) => rest.match(/[\p{L}\d_-]+/gu) ?? []),
      ),
  );
}

const firstWord = (path: string): string => path.replace(/[./].*/, "");
const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** The source pages whose copies escape the `.htaccess` at `file`, even with a copy of that. */
export function escapingPages(
  file: string,
  text: string,
  copies: CopiedFile[],
  locale: string,
  routes: Routes,
): string[] {
  const folder = file.slice(0, -".htaccess".length);
  const home = folder && routes.keepName(routes.nameOf(file, locale), locale);
  const copyFolder = home.slice(0, -".htaccess".length);
  const [addresses, rewrites, names] = namedIn(text);

  function escapes({ source, copy }: CopiedFile): boolean {
    if (!copy.startsWith(copyFolder)) return true;
    // A `RewriteRule` sees the path below its own folder, and the other directives see all of it.
    const below = source.slice(folder.length);
    return (
      (copy !== source && addresses.has(firstWord(source)) && firstWord(source) !== "index") ||
      (copy.slice(copyFolder.length) !== below &&
        below !== "index.html" &&
        rewrites.has(firstWord(below))) ||
      (nameOf(copy) !== nameOf(source) && names.size > 0)
    );
  }
  return copies
    .filter((one) => one.isPage && one.source.startsWith(folder) && escapes(one))
    .map(({ source }) => source);
}
