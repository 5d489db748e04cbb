import * as fc from "fast-check";
import { expect, test } from "vitest";
import { GIT } from "../support/git.js";
import { createSite } from "./git-site.js";

const RUNS = Number(process.env.MERGE_RUNS ?? 16);
const WORDS = ["Tea", "Cake", "Rain", "Snow"];
const KEYS = [...WORDS, "price"];

const step = fc.record({
  kind: fc.constantFrom("draft", "draft", "set", "set", "accept", "add", "drop", "reprice"),
  key: fc.constantFrom(...KEYS),
});
const steps = fc.array(step, { minLength: 2, maxLength: 6 });
const way = fc.constantFrom("merge", "merge", "cherry-pick", "rebase", "add first", "markers only");

/**
 * Plays steps on a branch. Each text is unique, and `reviewed` gets those that a person wrote or
 * accepted, with their source. A branch changes only its own pages, so that the site merges cleanly.
 */
function play(site, branch, list, reviewed) {
  const added = [];
  for (const [at, { kind, key }] of list.entries()) {
    const text = `${branch} ${kind} ${at}`;
    if (kind === "add") {
      added.push(`${branch}${at}`);
      site.setPage(`a-${branch}`, added);
      site.edit((catalog) => catalog.setDraft(added.at(-1), text));
    } else if (kind === "drop") {
      if (key !== "price" && branch !== "base") site.setPage(key, ["<hr>"], { prune: true });
    } else if (kind === "reprice") {
      if (branch !== "theirs") site.setPage("price", [`<p tx-key="price">Pay ${text}</p>`]);
    } else {
      site.edit((catalog) => {
        if (!catalog.has(key)) return;
        if (kind === "set") catalog.set(key, text);
        else if (kind === "accept") catalog.accept(key);
        else if (catalog.entry(key).state !== "translated") catalog.setDraft(key, text);
        if (kind !== "draft") reviewed.add(identify(catalog, key));
      });
    }
  }
  return site.open();
}

const identify = (catalog, key) => [key, catalog.sourceOf(key), catalog.entry(key).text].join("|");

test.skipIf(!GIT).each(["json", "po"])(
  "no merge of a %s catalog loses a person's text, or makes one of another text",
  async (format) => {
    const seen = { conflicts: 0, kept: 0, drafts: 0 };
    const property = fc.property(steps, steps, steps, way, (first, ourSteps, theirSteps, how) => {
      const pages = Object.fromEntries(WORDS.map((word) => [word, [word]]));
      const site = createSite(format, {
        ...pages,
        z: ["Air", "Fog", "Ice", "Sun", "Dew"],
        price: ['<p tx-key="price">Pay now</p>'],
      });
      const reviewed = new Set();
      const base = play(site, "base", first, reviewed);
      site.commit();
      const sides = [];
      site.diverge(
        () => sides.push(play(site, "ours", ourSteps, reviewed)),
        () => sides.push(play(site, "theirs", theirSteps, reviewed)),
      );
      const isAdded = how === "add first" || how === "markers only";
      if (site.tryGit(isAdded ? "merge" : how, "theirs").status) seen.conflicts++;
      if (isAdded) site.git("add", "--all");
      if (how === "markers only") site.git("merge", "--quit");
      const { disagreements = [] } = site.extract().catalogs[0];

      const merged = site.open();
      for (const key of merged.keys()) {
        const { state } = merged.entry(key);
        if (state === "translated") expect(reviewed).toContain(identify(merged, key));
        if (state === "draft") seen.drafts++;
      }
      for (const word of WORDS) {
        const written = sides
          .map((side) => side.entry(word))
          .filter(({ state, text }) => state === "translated" && text !== base.entry(word).text);
        const named = disagreements.filter(({ key }) => key === word).map(({ other }) => other);
        for (const { text } of written) expect([merged.entry(word).text, ...named]).toContain(text);
        seen.kept += written.length;
      }
      if (how !== "markers only") {
        for (const { key } of disagreements)
          for (const side of sides) expect(side.entry(key)).not.toEqual(base.entry(key));
      }
      for (const key of sides.flatMap((side) => side.keys().filter((each) => !base.has(each))))
        expect(merged.entry(key).state).toBe("draft");
      expect(site.extract({ check: true }).ok).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: RUNS, endOnFailure: true });
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(RUNS / 4);
  },
);
