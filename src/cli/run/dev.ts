import { spawn } from "node:child_process";
import { startEditor } from "../../editor/server/server.js";
import { countOf } from "../../project/reporter.js";
import type { Invocation } from "../invocation.js";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

export async function run({ project, terminal }: Invocation): Promise<void> {
  const { site, catalogs, options, reporter } = project;
  const { url, pages, locales } = await startEditor(project);
  terminal.print(
    `The editor is at ${url}`,
    `${countOf(pages, "page")} in ${site}, and ${locales.join(", ")} in ${catalogs.folder}. Ctrl+C stops it.`,
  );
  if (!options.open) return;
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => reporter.warn("could not start a browser; open the address yourself"))
    .unref();
}
