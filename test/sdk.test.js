import { createNativeInstance } from "@transifex/native";
import { expect, test } from "vitest";
import { attach } from "./support/attach.js";
import { SECRET, startCDS, TOKEN } from "./support/cds.js";

const KEY = 'Hi <<0>>, read <a href="<<1>>">the news</a>::home';
const HTML = `<p tx-context="home" tx-charlimit="60" tx-tags="top">
  Hi <var>Kim</var>, read <a href="/news">the news</a></p><p>Bye</p>`;

test("push, translate, fetch and show, through the real SDK", async () => {
  const cds = await startCDS();
  const tx = createNativeInstance({
    cdsHost: cds.url,
    token: TOKEN,
    secret: SECRET,
    fetchInterval: 1,
  });
  const { txdom, find } = attach(HTML);

  expect(await tx.pushSource(txdom.getStringsJSON())).toMatchObject({
    status: "completed",
    created: 2,
  });
  expect(cds.source[KEY].meta).toEqual({ context: "home", character_limit: 60, tags: ["top"] });

  cds.translations.fr = { [KEY]: '<a href="<<1>>">Les nouvelles</a> pour <<0>>' };
  cds.interruptions["GET /content/fr"] = [202, 302];
  await tx.setCurrentLocale("fr");
  const report = txdom.toLanguage("fr", (key) => tx.cache.get(key, "fr"));
  expect(report).toEqual({ translated: 1, missing: ["Bye"], errors: [] });
  expect(find("p").innerHTML.trim()).toBe('<a href="/news">Les nouvelles</a> pour <var>Kim</var>');
  expect(txdom.toLanguage("fr", tx.cache.getTranslations("fr"))).toEqual(report);
});

test.each([
  ["a wrong secret", "wrong", { a: { string: "a" } }, [], 403],
  ["a foreign field", SECRET, { a: { string: "a", extra: 1 } }, [], 422],
  ["too many pushes", SECRET, { a: { string: "a" } }, [429], 429],
])("the stand-in refuses %s", async (_, secret, strings, interruptions, status) => {
  const cds = await startCDS();
  cds.interruptions["POST /content"] = interruptions;
  const tx = createNativeInstance({ cdsHost: cds.url, token: TOKEN, secret });
  await expect(tx.pushSource(strings)).rejects.toThrow();
  expect(cds.requests).toEqual([`POST /content ${status}`]);
});
