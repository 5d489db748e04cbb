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
  const commands = name in KEY_OPTIONS ? ["all"] : commandsWith(name);
  const flags = commands.length ? code(flagsOf(name).map((flag) => flag.flags)) : "";
  const meaning = [
    description[0].toUpperCase() + description.slice(1).replace(/\S*[<*]\S*/g, "`$&`"),
    type.choices && `It is one of ${code(type.choices)}`,
    fallback !== undefined && `The default is \`${fallback}\``,
  ];
  const cells = [isForOneRun ? "" : code([name]), flags, commands.join(", ")];
  return `| ${cells.join(" | ")} | ${meaning.filter(Boolean).join(". ")} |`;
}

const tableOf = (names) =>
  ["| Key | Flag | Commands with the flag | Meaning |", "|-|-|-|-|", ...names.map(rowOf)].join(
    "\n",
  );

test("the reference of the options is that of their table", async () => {
  const page = `# Options

An option is a key of [the configuration file](command.md#the-configuration-file), a flag, or both. A key holds for every
command that has a use for it. A list is an array in the file, and has commas in a flag.

${tableOf(Object.keys(OPTIONS).filter((name) => !(name in KEY_OPTIONS)))}

## Which strings a page yields

These shape the keys, so every command, and the browser, needs the same ones. [The API](api.md#options) describes them in full.

${tableOf(Object.keys(KEY_OPTIONS))}
`;
  const formatted = await format(page, { parser: "markdown", printWidth: 100 });
  await expect(formatted).toMatchFileSnapshot("../../docs/reference/options.md");
});
