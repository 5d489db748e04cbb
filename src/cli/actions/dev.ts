import { spawn } from "node:child_process";
import type { AddressInfo } from "node:net";
import { CatalogSet } from "../../editor/server/catalog-set.js";
import { startServer } from "../../editor/server/server.js";
import { SiteFiles } from "../../editor/server/site-files.js";
import { InputError } from "../../files/input-error.js";
import { loadSettings } from "../../site/config.js";
import { listSite, realPathOf } from "../../site/listing.js";
import type { Reporter } from "../../site/read-page.js";
import type { DevFlags } from "../commands/dev.js";
import { DEFAULT_PORT } from "../commands/dev.js";
import type { Invocation } from "../invocation.js";
import { countOf, print, reporter as terminal } from "../terminal.js";
import { required } from "../values.js";

const PORTS_TRIED = 20;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export async function run({ inputs, flags, options }: Invocation<DevFlags>): Promise<void> {
  const [site] = inputs;
  const { locales = [], format, exclude, out, baseUrl, port } = flags;
  const reporter = sayingEachOnce();
  const { warn } = reporter;
  const settings = await loadSettings(options);
  const folder = required(flags.catalogs, "--catalogs");
  const catalogs = new CatalogSet({ folder, locales, format, makeKey: settings.key, warn });
  const offered = [...catalogs.paths().keys()];
  if (!offered.length) {
    throw new InputError(`${folder}: there is no catalog yet; start one with --locales de`);
  }

  const files = new SiteFiles(site, baseUrl);
  const listPages = (): string[] => {
    const skipped = out && realPathOf(out);
    const known = [...catalogs.paths().keys()];
    // Its warnings are about what a build copies.
    return listSite(site, { exclude, locales: known, skipped, warn() {} }).pages;
  };
  const { length } = listPages();
  if (!length) throw new InputError(`${site}: there is no HTML page to read`);

  const ports =
    port === undefined ? Array.from({ length: PORTS_TRIED }, (_, at) => DEFAULT_PORT + at) : [port];
  const extract = async (): Promise<void> => {
    const action = await import("./extract.js");
    await action.run({ inputs, flags: { ...flags, prune: false }, options });
  };
  const project = { files, catalogs, listPages, settings, reporter, baseUrl, extract };
  const server = await startServer(project, ports);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${files.rootPath}`;
  print(
    `The editor is at ${url}`,
    `${countOf(length, "page")} in ${site}, and ${offered.join(", ")} in ${folder}. Ctrl+C stops it.`,
  );
  if (flags.open) openInBrowser(url);
}

/** Files are read again and again, and a page that cannot be read does not end the run. */
function sayingEachOnce(): Reporter {
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (!said.has(message)) terminal.warn(message);
    said.add(message);
  };
  return { warn, fail: warn, progress() {} };
}

function openInBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => terminal.warn("could not start a browser; open the address yourself"))
    .unref();
}
