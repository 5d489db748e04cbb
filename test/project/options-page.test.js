// docs/reference/options.md is made from the option table. `npx vitest run options-page --update` writes it anew.
import { format } from "prettier";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/command-list.ts";
import { flagsOf } from "../../src/cli/flags.ts";
import { KEY_OPTIONS, OPTIONS } from "../../src/project/option-table.ts";

const commandsWith = (name) =>
  COMMANDS.filter(({ options }) => options.some((entry) => [entry].flat()[0] === name)).map(
    ({ usage }) => usage.split(" ")[0],
  );
const code = (texts) => texts.map((text) => `\`${text}\``).join(", ");

function rowOf(name) {
  const { type, description, isForOneRun, default: fallback } = OPTIONS[name];
  const hasFlag = name in KEY_OPTIONS || commandsWith(name).length > 0;
  const flags = hasFlag ? code(flagsOf(name).map((flag) => flag.flags)) : "";
  const meaning = [
    description[0].toUpperCase() + description.slice(1).replace(/\S*[<*]\S*/g, "`$&`"),
    type.choices && `It is one of ${code(type.choices)}`,
    fallback !== undefined && `The default is \`${fallback}\``,
  ];
  const cells = [isForOneRun ? "" : code([name]), flags];
  return `| ${cells.join(" | ")} | ${meaning.filter(Boolean).join(". ")} |`;
}

function headingOf(name) {
  if (name in KEY_OPTIONS) return "Which strings a page yields";
  const commands = commandsWith(name);
  if (commands.length === 0) return "Only in the configuration";
  if (commands.every((command) => ["push", "pull"].includes(command))) return "push and pull";
  return commands.length === 1 ? commands[0] : "Several commands";
}

const sectionOf = ([heading, names]) =>
  [`## ${heading}\n`, "| Key | Flag | Meaning |", "|-|-|-|", ...names.map(rowOf)].join("\n");

test("the reference of the options is that of their table", async () => {
  const page = `# Options

An option is a key of [the configuration file](command.md#the-configuration-file), a flag, or both. A key holds for every
command that has a use for it. A list is an array in the file, and has commas in a flag.

${[...Map.groupBy(Object.keys(OPTIONS), headingOf)].map(sectionOf).join("\n\n")}
`;
  const formatted = await format(page, { parser: "markdown", printWidth: 100 });
  await expect(formatted).toMatchFileSnapshot("../../docs/reference/options.md");
});
