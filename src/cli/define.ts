import type { Command } from "commander";
import { Option } from "commander";
import type { Invocation } from "./invocation.js";
import { resolveInvocation } from "./invocation.js";
import { repeated } from "./values.js";

export interface Definition<Flags> {
  usage: string;
  description: string;
  examples: string[];
  /** The action is imported only when it runs, so each command loads no more than it needs. */
  load: () => Promise<{ run: (invocation: Invocation<Flags>) => Promise<void> }>;
}

export function defineCommand<Flags>(program: Command, definition: Definition<Flags>): Command {
  const command = program
    .command(definition.usage)
    .description(definition.description)
    .addHelpText("after", listExamples(definition.examples));
  return command.action(async () => {
    const invocation = await resolveInvocation<Flags>(command);
    const { run } = await definition.load();
    await run(invocation);
  });
}

export function listExamples(lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`;
}

export function excludeOption(): Option {
  return new Option("--exclude <glob>", "pages not to translate; may be repeated").argParser(
    repeated,
  );
}

export function formatOption(): Option {
  return new Option("--format <format>", "of new catalogs").choices(["json", "po"]);
}
