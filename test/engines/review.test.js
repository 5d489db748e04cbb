import { expect, test } from "vitest";
import { sitePage } from "../support/project.js";
import { createSiteWithFunction, paragraphs, SHOUT } from "./site.js";

test.each(["json", "po"])(
  "a draft in %s shows, but not where only reviewed text may",
  async (format) => {
    const config = `format: "${format}", out: "out",`;
    const site = createSiteWithFunction(paragraphs("One", "Two", "Three"), SHOUT, { config });
    await site.txdom("translate");
    const file = `de.${format}`;
    const catalog = site.catalog(file);
    catalog.accept("One");
    catalog.save();
    if (format === "json")
      site.write(`locales/${file}`, site.read(`locales/${file}`).replace("TWO", "Zwei"));
    else {
      catalog.set("Two", "Zwei");
      catalog.save();
    }

    await site.txdom("build");
    expect(site.read("out/de/index.html")).toContain(paragraphs("ONE", "Zwei", "THREE"));
    await site.txdom("build --reviewed-only");
    expect(site.read("out/de/index.html")).toContain(paragraphs("ONE", "Zwei", "Three"));
    const statusOf = async (line) => (await site.txdom(`${line} site --min-coverage 100`)).status;
    expect([await statusOf("check"), await statusOf("check --reviewed-only")]).toEqual([0, 1]);
  },
);

test("an edit loses no translation, though extract was not run after it", async () => {
  const files = {
    "locales/de.json": {
      'Read <a class="old" href="<<0>>">the news</a>': 'Lies <a class="old" href="<<0>>">Neues</a>',
      "We ship all our parcels on Monday.": "Wir verschicken alle Pakete am Montag.",
    },
    "site/index.html": sitePage(
      paragraphs('Read <a class="new" href="/">the news</a>', "We ship all our parcels on Friday."),
    ),
  };
  const site = createSiteWithFunction("", SHOUT, { files });
  await site.txdom("translate");
  expect(site.sent()).toMatchObject([
    {
      text: "We ship all our parcels on Friday.",
      previous: {
        source: "We ship all our parcels on Monday.",
        translation: "Wir verschicken alle Pakete am Montag.",
      },
    },
  ]);
  const catalog = site.catalog();
  expect(catalog.entry('Read <a class="new" href="<<0>>">the news</a>')).toMatchObject({
    state: "translated",
    text: 'Lies <a class="new" href="<<0>>">Neues</a>',
  });
  expect(catalog.entry("We ship all our parcels on Friday.")).toMatchObject({
    state: "draft",
    previousText: "Wir verschicken alle Pakete am Montag.",
  });
});

test("an emptied draft is drafted again", async () => {
  const site = createSiteWithFunction(paragraphs("One", "Two"), SHOUT);
  await site.txdom("translate");
  site.write("locales/de.json", { One: "ONE", Two: "" });
  await site.txdom("translate");
  expect(site.sentTexts()).toEqual(["One", "Two", "Two"]);
});
