import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError, messageOf } from "../core/input-error.js";
import { CONFIG_NAME, type OptionValues } from "../project/options.js";
import { type CommandDefinition, COMMANDS } from "./command-list.js";
import { Exit } from "./exit.js";
import { addFlags } from "./flags.js";
import { Terminal } from "./terminal.js";

const { version } = createRequire(import.meta.url)("../package.json") as { version: string };

const EXAMPLES = [
  "txdom init site --locales de,ja",
  "txdom extract",
  "txdom translate --engine local",
  "txdom dev",
  "txdom build",
];

/** Runs one command line, and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  const terminal = new Terminal();
  let exitCode = 0;
  const program = new Command("txdom")
    .description("Take a site from its own language to a reviewed multilingual one")
    .version(version)
    .showHelpAfterError("(add --help for the options and examples)")
    .exitOverride()
    .addHelpText("after", listExamples(EXAMPLES));
  for (const definition of COMMANDS) {
    const command = program
      .command(definition.usage)
      .description(definition.description)
      .addHelpText("after", listExamples(definition.examples));
    const readTyped = addFlags(command, definition);
    command.action(async () => {
      exitCode = (await runCommand(command, definition, readTyped(), terminal)) ?? 0;
    });
  }

  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && Exit.Failure;
    // Any other error is a fault of this program, and its stack trace helps to mend it.
    if (!(error instanceof InputError || (error as NodeJS.ErrnoException).syscall)) throw error;
    terminal.reporter.fail(messageOf(error));
  }
  return terminal.reporter.hasFailed ? Exit.Failure : exitCode;
}

async function runCommand(
  command: Command,
  { load }: CommandDefinition,
  typed: OptionValues,
  terminal: Terminal,
): Promise<number | void> {
  const [{ run }, { openProject }] = await Promise.all([load(), import("../project/project.js")]);
  const { config: named } = command.opts<{ config?: string }>();
  const configPath = named ?? CONFIG_NAME;
  // `init` writes the configuration, and the arguments of `import` and `adopt` are no pages.
  const isRead = command.name() !== "init" && (named !== undefined || existsSync(configPath));
  const pages = ["import", "adopt"].includes(command.name()) ? [] : command.args;
  const source = { configPath: isRead ? configPath : undefined, typed };
  const project = await openProject(source, terminal.reporter, pages);
  return run({ project, terminal, inputs: command.args, configPath });
}

function listExamples(lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}
