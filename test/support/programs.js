import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

// A user's PATH may lack the folder where Debian keeps servers.
const FOLDERS = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];

const onPath = (...names) =>
  FOLDERS.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);

/** WebKitGTK's own browser, which its driver starts. */
function findMiniBrowser() {
  const roots = ["/usr/lib", "/usr/libexec"].filter(existsSync);
  return roots
    .flatMap((root) => [root, ...readdirSync(root).map((folder) => join(root, folder))])
    .flatMap((folder) => ["4.1", "4.0"].map((api) => join(folder, `webkit2gtk-${api}/MiniBrowser`)))
    .find(existsSync);
}

/** Chromium without its own interface, which opens a tab for a third of the processor time. */
export const headlessShell = () => onPath("chromium-headless-shell", "chrome-headless-shell");

const hasApertiumPair = (pair) =>
  spawnSync("apertium", ["-l"], { encoding: "utf8" }).stdout?.includes(pair);

/** T5-small in ONNX format. Only .ci/export-model puts it there, so no test downloads it. */
export const TEST_MODEL = join(
  process.env.XDG_CACHE_HOME || join(homedir(), ".cache"),
  "txdom/exported/t5-small",
);

/** The programs that some tests need: what each checks, its Debian packages, and how to find it. */
const PROGRAMS = {
  chromium: {
    checks: "the script tag, the frameworks and the editor",
    packages: ["chromium-headless-shell"],
    find: () =>
      process.env.CHROMIUM_PATH ||
      headlessShell() ||
      onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable"),
  },
  firefox: {
    checks: "the cases and the script tag in Firefox",
    packages: ["firefox-esr"],
    find: () => process.env.FIREFOX_PATH || onPath("firefox-esr", "firefox"),
  },
  webkit: {
    checks: "the cases and the script tag in WebKit",
    packages: ["webkit2gtk-driver", "xvfb", "xauth"],
    find: () => onPath("WebKitWebDriver") && onPath("xvfb-run") && findMiniBrowser(),
  },
  msgfmt: {
    checks: "PO files against gettext",
    packages: ["gettext"],
    find: () => onPath("msgfmt"),
  },
  apertium: {
    checks: "drafts by Apertium",
    packages: ["apertium", "transfuse", "apertium-eng-spa"],
    find: () => onPath("tf-extract") && hasApertiumPair("eng-spa") && onPath("apertium"),
  },
  git: {
    checks: "merges of catalogs, and the recipe for pull requests",
    packages: ["git"],
    find: () => onPath("git"),
  },
  model: {
    checks: "drafts by a real model (run .ci/export-model, which downloads several gigabytes)",
    packages: ["python3-venv"],
    find: () => existsSync(TEST_MODEL) && TEST_MODEL,
  },
  nginx: {
    checks: "the recipes for nginx",
    packages: ["nginx"],
    find: () => onPath("nginx"),
  },
  xmllint: {
    checks: "XML files against libxml2",
    packages: ["libxml2-utils"],
    find: () => onPath("xmllint"),
  },
  "xliff-schemas": {
    checks: "XLIFF files against the OASIS schemas",
    // Debian has them only as a part of this library.
    packages: ["php-symfony-translation"],
    find: () =>
      process.env.XLIFF_SCHEMAS ||
      ["/usr/share/php/Symfony/Component/Translation/Resources/schemas"].find(existsSync),
  },
};

/** A program's path, if it is installed. Use it as `describe.skipIf(!programPath("nginx"))`. */
export function programPath(name) {
  // The quick tier runs no other program.
  if (process.env.TXDOM_QUICK_TESTS) return undefined;
  return PROGRAMS[name].find() || undefined;
}

export const missingPrograms = () =>
  Object.entries(PROGRAMS)
    .filter(([name]) => !programPath(name))
    .map(([name, { checks, packages }]) => ({ name, checks, packages }));
