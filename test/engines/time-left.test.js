import { expect, test, vi } from "vitest";
import { createTimeLeft } from "../../src/commands/time-left.ts";
import { translate } from "../../src/commands/translate.ts";
import { openProject } from "../../src/project/project.ts";
import { Reporter } from "../../src/project/reporter.ts";
import { createSite, numbered, paragraphs } from "./site.js";

test("the time left goes by the pace since the work began", () => {
  const clock = vi.spyOn(performance, "now");
  const timeLeft = createTimeLeft();
  const at = (seconds, done) => (clock.mockReturnValue(seconds * 1000), timeLeft(done, 1000));
  expect([at(90, 0), at(90.1, 1), at(150, 100), at(600, 990), at(610, 1000)]).toEqual([
    ...["", ""],
    ...[", about 9 minutes left", ", under a minute left", ""],
  ]);
});

test("a run whose batches take a minute each tells the true time left after each", async () => {
  const { path } = createSite(paragraphs(...numbered(30)));
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  function engine(texts) {
    now += 60_000;
    return texts.map(({ text }) => text.replace("Line", "Zeile"));
  }
  const lines = [];
  const reporter = new Reporter((kind, line) => kind === "slow-progress" && lines.push(line));
  const folders = { site: path("site"), catalogs: path("locales") };
  const config = { ...folders, locales: ["de"], engine, batchSize: 10 };
  await translate(await openProject({ config }, reporter));
  expect(lines).toEqual([
    "de: 0 of 30 strings",
    "de: 10 of 30 strings, about 2 minutes left",
    "de: 20 of 30 strings, about 1 minute left",
    "de: 30 of 30 strings",
  ]);
});
