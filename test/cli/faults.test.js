import { describe, expect, test } from "vitest";
import { startCDS, TOKEN } from "../support/cds.js";
import { createProject, ROOT } from "../support/project.js";

const FILES = {
  "site/a.html": "<p>One</p><p>Two</p>",
  "site/a.css": "p {}",
  "l/de.json": { One: "Eins" },
  "l/fr.po": 'msgid "One"\nmsgstr "Un"\n',
};

const withoutCache = (files) =>
  Object.entries(files).filter(([file]) => !file.startsWith(".txdom/"));

describe.each(["kill", "full"])("%s at each step", (kind) => {
  test.each([
    "extract site --catalogs l",
    "pull --catalogs l",
    "build site --catalogs l --out out",
  ])("%s", async (command) => {
    const cds = await startCDS({ de: { Two: "Zwei" }, fr: { Two: "Deux" } });
    const line = command.startsWith("pull") ? `${command} --cds-host ${cds.url}` : command;
    const env = { TRANSIFEX_TOKEN: TOKEN };
    const clean = createProject(FILES);
    const before = clean.snapshot(".");
    await clean.txdom(line, env);
    const after = clean.snapshot(".");

    let step = 1;
    for (; ; step++) {
      const { txdom, read, snapshot } = createProject(FILES);
      const fault = {
        ...env,
        FAULT: `${kind} ${step}`,
        NODE_OPTIONS: `--require "${ROOT}/test/support/fault.cjs"`,
      };
      const { status, stderr } = await txdom(line, fault);
      // A build outlives a cache that it cannot write, so success does not mean the last step.
      if (status === 0) expect(withoutCache(snapshot("."))).toEqual(withoutCache(after));
      if (stderr.endsWith("past the last step\n")) {
        expect(status).toBe(0);
        break;
      }
      if (kind === "full" && status !== 0)
        expect(stderr).toMatch(/^error: (l|out)\/\S+: ENOSPC.*\n$/);
      for (const file of ["l/de.json", "l/fr.po"])
        expect([before[file], after[file]]).toContain(read(file));
      expect((await txdom(line, env)).status).toBe(0);
      expect(snapshot(".")).toEqual(after);
    }
    expect(step).toBeGreaterThan(4);
  });
});
