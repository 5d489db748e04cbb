import { pull } from "../../commands/pull.js";
import { countOf } from "../../project/reporter.js";
import type { Invocation } from "../invocation.js";

export async function run({ project, terminal }: Invocation): Promise<void> {
  const { catalogs, mayBeStale } = await pull(project);
  for (const { path, changed } of catalogs)
    terminal.print(`${path}: ${countOf(changed, "translation")} new or changed`);
  if (mayBeStale)
    terminal.say(
      "The service answers from a cache, so recent work may be missing; --fresh gets it all.",
    );
}
