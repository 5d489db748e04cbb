import { lstatSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { addExtraStrings, EXTRA_STRINGS, readExtraStrings } from "../../catalogs/extra-strings.js";
import { about, InputError } from "../../files/input-error.js";
import { formatConfig } from "../../init/config-text.js";
import type { Wishes } from "../../init/proposal.js";
import { proposeConfig } from "../../init/proposal.js";
import { CONFIG_NAME } from "../../site/config.js";
import type { Invocation } from "../invocation.js";
import { countOf, print, reporter } from "../terminal.js";

const NEXT_STEPS = [
  ["extract", "put the site's strings into the catalogs"],
  ["translate --engine <name>", "draft the translations by machine, if you like"],
  ["dev", "write and review them on the page"],
  ["build", "write the translated site"],
];

export async function run({ inputs: [site], flags, options }: Invocation<Wishes>): Promise<void> {
  const path = options.configPath ?? CONFIG_NAME;
  if (lstatSync(path, { throwIfNoEntry: false }))
    throw new InputError(
      `${path} exists, and is left as it is; edit it, or remove it to start anew`,
    );
  const { pages, findings, entries, catalogFolder, labels } = await proposeConfig(
    site,
    flags,
    dirname(path),
    reporter.warn,
  );
  const count = Object.keys(labels).length;
  if (count) {
    addExtraStrings(catalogFolder, { ...labels, ...readExtraStrings(catalogFolder) });
    const file = join(catalogFolder, EXTRA_STRINGS);
    findings.push(`The theme's scripts show ${countOf(count, "label")}, now listed in ${file}.`);
  }
  about(path, () => writeFileSync(path, formatConfig(entries), { flag: "wx" }));

  const named = path === CONFIG_NAME ? "" : ` --config ${path}`;
  const steps = NEXT_STEPS.map(([command, purpose]) => [`npx txdom ${command}${named}`, purpose]);
  const width = Math.max(...steps.map(([command]) => command.length));
  print(
    `Found ${countOf(pages, "page")} in ${site}.`,
    ...findings.map((finding) => `- ${finding}`),
    "",
    `Wrote ${path}. Next:`,
    ...steps.map(([command, purpose]) => `  ${command.padEnd(width)}  # ${purpose}`),
  );
}
