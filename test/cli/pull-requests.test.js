import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EditableCatalog } from "../../src/translations/catalogs/editable-catalog.ts";
import { createRepository, GIT } from "../support/git.js";
import { ROOT, sitePage } from "../support/project.js";

const GUIDE = readFileSync(`${ROOT}/docs/guides/keep-it-current.md`, "utf8");

const page = (...sentences) => sitePage(sentences.map((each) => `\n<p>${each}</p>\n<hr>`).join(""));

test.skipIf(!GIT)("the guide's commands lead from an edit to a deployment", async () => {
  const repository = createRepository({
    "txdom.config.mjs": `export default {
      site: "site", catalogs: "locales", out: "out", locales: ["de"],
      engine: async (texts) => texts.map(({ text }) => text.toUpperCase()),
    };`,
    "site/index.html": page("Welcome"),
    "site/shop.html": page("Bread"),
  });
  const { git, tryGit, txdom, write, read, path, run } = repository;
  const followed = new Set();

  /** Runs the commands under a heading, and gives their exit codes. */
  async function follow(heading) {
    followed.add(heading);
    const [, block] = /```sh\n(.*?)\n```/s.exec(GUIDE.split(`## ${heading}\n`)[1]);
    const statuses = [];
    for (const line of block.split("\n")) {
      const [program, ...args] = line.match(/(?<=")[^"]+(?=")|[^\s"]+/g);
      if (program === "npx") statuses.push((await txdom(args.slice(1).join(" "))).status);
      else if (program === "git") statuses.push(tryGit(...args).status);
      else statuses.push((await run("sh", ["-c", line])).status);
    }
    return statuses;
  }

  expect(await follow("Set up git")).toEqual([0, 0, 0, 0, 0]);
  git("checkout", "-b", "hours");
  write("site/index.html", page("Welcome", "Open daily"));
  expect(await follow("In CI")).toEqual([1, 0]);
  expect(await follow("For each edit")).toEqual([0, 0, 0, 0]);
  const catalog = new EditableCatalog(path("locales/de.json"));
  catalog.set("Open daily", "Täglich geöffnet");
  catalog.save();
  repository.commit();

  git("checkout", "main");
  write("site/shop.html", page("Cake", "Bread"));
  expect(await follow("For each edit")).toEqual([0, 0, 0, 0]);

  git("checkout", "hours");
  expect(await follow("When the main branch has moved")).toEqual([1, 0, 0, 0]);
  expect(await follow("In CI")).toEqual([0, 0]);
  git("checkout", "main");
  git("merge", "--ff-only", "hours");

  expect(await follow("To deploy")).toEqual([0]);
  expect(read("out/de/index.html")).toContain("<p>Täglich geöffnet</p>");
  expect(read("locales/de.json")).toContain("CAKE");
  expect(read("out/de/shop.html")).toContain("<p>Cake</p>");
  expect(git("status", "--porcelain")).toBe("");
  expect([...followed].sort()).toEqual(GUIDE.match(/(?<=^## ).*/gm).sort());
});
