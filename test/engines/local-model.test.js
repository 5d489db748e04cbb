// The local engine with a real model, T5-small.

import { describe, expect, test } from "vitest";
import { Direction } from "../../src/translations/engines/local/direction.ts";
import { findModelIn } from "../../src/translations/engines/local/model-folder.ts";
import { importLibrary, withModel } from "../../src/translations/engines/local/runtime.ts";
import { steer } from "../../src/translations/engines/local/steering.ts";
import { programPath } from "../support/programs.js";
import { createSite, paragraphs, TRANSLATE } from "./site.js";

const model = programPath("model");

const inGerman = (job, signal = new AbortController().signal) =>
  withModel(findModelIn(model), (loaded) => {
    const steering = steer(loaded, "t5", { sourceLocale: "en", locale: "de" });
    return job(new Direction(loaded, steering, signal));
  });

describe.skipIf(!model)("T5-small", () => {
  test("drafts a page, with tags, variables, terms and formulas in their places", async () => {
    const site = createSite(
      paragraphs(
        'Yesterday I bought <a href="/car">a red car</a> for my <b>mother</b>.',
        "You have <var>3</var> new messages. Run <code>mail</code> to read them.",
        String.raw`Blue Harbour knows that \(a \cdot b\) is a number.`,
      ),
      { "glossary.csv": "term,de\nBlue Harbour,\n" },
    );
    const { status, stderr } = await site.txdom(
      `${TRANSLATE} --engine local --model ${model} --glossary glossary.csv --locales de,es,fr`,
    );
    expect(site.texts()).toEqual([
      expect.stringMatching(/<a href="<<0>>">ein rotes Auto<\/a> für meine <b>Mutter<\/b>/),
      expect.stringMatching(/^Sie haben <<0>> neue Nachrichten\. .*<<1>>.* lesen\.$/),
      expect.stringMatching(/^Blue Harbour weiß, da.* \\\(a \\cdot b\\\) eine Zahl ist\.$/),
    ]);
    expect(site.texts("fr.json")[0]).toMatch(/voiture rouge<\/a> pour ma <b>mère<\/b>/);
    expect(stderr).toContain("does not translate from en into es");
    expect(status).toBe(2);
  });

  test("gives in a batch what the library gives for each sentence", async () => {
    const sentences = [
      "Thank you.",
      "The children play in the garden every day.",
      "The house is red.",
    ];
    const own = await inGerman((direction) => direction.translate(sentences));
    const { AutoModelForSeq2SeqLM, AutoTokenizer } = await importLibrary();
    const tokenizer = await AutoTokenizer.from_pretrained(model);
    const plain = await AutoModelForSeq2SeqLM.from_pretrained(model, { dtype: "q8" });
    for (const [at, sentence] of sentences.entries()) {
      const ids = await plain.generate(tokenizer(`translate English to German: ${sentence}`));
      const [text] = tokenizer.batch_decode(ids, { skip_special_tokens: true });
      expect(own[at].pieces.join("").trim()).toBe(text);
    }
    await plain.dispose();
  });

  test("stops when told to, and stays loaded for the next job", async () => {
    const loaded = () => withModel(findModelIn(model), (each) => each);
    const before = await loaded();
    const stopped = inGerman((direction) => direction.translate(["Hello."]), AbortSignal.abort());
    await expect(stopped).rejects.toThrow(/abort/);
    expect(await loaded()).toBe(before);
  });
});
