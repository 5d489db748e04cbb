import { join } from "node:path";
import { allPages, build, createBuildProject, LOCALES, numbered } from "./build-project.js";
import { inMiB, median, report, reportRatio, ROUNDS, sideBySide } from "./measure.js";
import { catalogFor, loadPages } from "./pages.js";
import { isInstalled, RIVALS_FOLDER } from "./rivals.js";

const FEW_ROUNDS = { rounds: Math.min(ROUNDS, 3), warmUps: 0 };

/** Reports each contender's time over the first's, with its processor time and its memory. */
async function compare(contenders, rounds) {
  const runs = Object.entries(contenders).map(([name, run]) => ({ name, run, results: [] }));
  const timings = runs.map(({ name, run, results }) => [name, () => results.push(run())]);
  await sideBySide(Object.fromEntries(timings), rounds);
  const medians = runs.map(({ name, results }) => {
    const of = (figure) => median(results.slice(rounds.warmUps).map((result) => result[figure]));
    return { name, time: of("time"), cpu: of("cpu"), memory: of("memory") };
  });
  for (const { name, time, cpu, memory } of medians) {
    const note = `${time.toFixed()} ms; processor time ${(cpu / medians[0].cpu).toFixed(2)} ×`;
    report(name, `${(time / medians[0].time).toFixed(2)} ×`, `${note}; ${inMiB(memory)}`);
  }
}

async function withProject(pages, measure) {
  const project = createBuildProject(pages);
  console.log(`  ${pages.length} pages, ${project.keys.size} strings`);
  try {
    await measure(project);
  } finally {
    project.close();
  }
}

export async function run(folder) {
  const pages = loadPages(folder, 300);
  await withProject(numbered(pages), async (project) => {
    const { floor, fresh } = project;
    await compare(
      {
        "The floor": floor,
        "txdom build": () => fresh(...build("site")),
        "txdom build --threads 1": () => fresh(...build("site", "--threads", "1")),
        "txdom build --no-cache": () => fresh(...build("site", "--no-cache")),
      },
      { warmUps: 1 },
    );
    if (isInstalled("static-i18n")) await compareRival(pages, project);
  });
}

/** It translates only what is marked, by name. Here each paragraph becomes one short text. */
async function compareRival(pages, { writeAll, fresh, floor }) {
  const locales = ["en", ...LOCALES];
  writeAll("marked", numbered(pages.map((html) => html.replaceAll("<p>", '<p data-t="text">'))));
  writeAll(
    "marked/locales",
    locales.map((locale) => [`${locale}.json`, '{"text":"Text"}']),
  );
  const program = join(RIVALS_FOLDER, "node_modules/.bin/static-i18n");
  const flags = ["-l", "en", ...locales.flatMap((locale) => ["-i", locale]), "-o", "out", "marked"];
  const times = await sideBySide(
    { floor: () => floor("marked/locales").time, rival: () => fresh(program, ...flags).time },
    FEW_ROUNDS,
  );
  reportRatio("static-i18n", times.rival, times.floor);
}

export async function runWhole(folder) {
  await withProject(allPages(folder), async ({ floor, fresh }) => {
    const onThreads = ["1", "2"].map((count) => [
      `txdom build --threads ${count}`,
      () => fresh(...build("site", "--threads", count)),
    ]);
    const shard = () => fresh(...build("site", "--shard", "2/5"));
    await compare(
      { "The floor": floor, ...Object.fromEntries(onThreads), "txdom build --shard 2/5": shard },
      FEW_ROUNDS,
    );
  });
}

export async function runRebuild(folder) {
  const pages = numbered(loadPages(folder, 1000));
  await withProject(pages, async ({ keys, writeAll, fresh, again }) => {
    const [name, html] = pages[(pages.length >> 1) | 1];
    const german = catalogFor(keys, "dü");
    const key = [...keys].findLast((text) => !text.includes("<"));
    let edits = 0;
    const after = (folder, file, content) => () => {
      if (folder) writeAll(folder, [[file, content(++edits)]]);
      return again(...build("site"));
    };
    await compare(
      {
        "A full build": () => fresh(...build("site")),
        "One edited page": after("site", name, (edit) => `${html}<p>Edit ${edit}</p>`),
        "One edited translation": after("locales", "de.json", (edit) =>
          JSON.stringify({ ...german, [key]: `Edit ${edit}` }),
        ),
        "No change": after(),
      },
      { rounds: Math.min(ROUNDS, 5), warmUps: 2 },
    );
  });
}
