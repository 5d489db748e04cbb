import { init } from "../../commands/init/init.js";
import { CONFIG_NAME } from "../../project/options.js";
import { countOf } from "../../project/reporter.js";
import type { Invocation } from "../invocation.js";

const NEXT_STEPS = [
  ["extract", "put the site's strings into the catalogs"],
  ["translate --engine local", "draft the translations with a model on this machine"],
  ["dev", "write and review them on the page"],
  ["build", "write the translated site"],
];

export function run({ project, terminal, configPath }: Invocation): void {
  const { site, pages, findings, copies } = init(project, configPath);
  const named = configPath === CONFIG_NAME ? "" : ` --config ${configPath}`;
  const adoptions = copies.map(({ folder, locale }) => [
    `adopt ${/^[\w./\\:@-]+$/.test(folder) ? folder : `"${folder}"`} --locale ${locale}`,
    "bring in the translations that you have",
  ]);
  const [first, ...rest] = NEXT_STEPS;
  const steps = [first, ...adoptions, ...rest].map(([command, purpose]) => [
    `npx txdom ${command}${named}`,
    purpose,
  ]);
  const width = Math.max(...steps.map(([command]) => command.length));
  terminal.print(
    `Found ${countOf(pages, "page")} in ${site}.`,
    ...findings.map((finding) => `- ${finding}`),
    "",
    `Wrote ${configPath}. Next:`,
    ...steps.map(([command, purpose]) => `  ${command.padEnd(width)}  # ${purpose}`),
  );
}
