import { push } from "../../commands/push.js";
import { CHANGES, type PushCounts } from "../../translations/transifex/service.js";
import type { Invocation } from "../invocation.js";

export async function run({ project, terminal }: Invocation): Promise<void> {
  const describe = (counts: PushCounts): string =>
    CHANGES.map((change) => `${counts[change]} ${change}`).join(", ") +
    (project.options.dryRun ? " (a dry run: nothing was changed)" : "");
  const { counts, catalogs } = await push(project);
  terminal.print(describe(counts));
  for (const { path, counts } of catalogs) terminal.print(`${path}: ${describe(counts)}`);
}
