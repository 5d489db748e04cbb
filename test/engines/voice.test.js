import { expect, test } from "vitest";
import { KEY, startDeepL, startLibreTranslate, startOpenAI } from "./servers.js";
import { createSite, TRANSLATE } from "./site.js";

const QUESTION = "Do you need help?";

test("DeepL is told each locale's formality, from the configuration or the locale's name", async () => {
  const config = 'export default { formality: { de: "informal", pt_br: "formal" } }';
  const [site, server] = [createSite(QUESTION, { "txdom.config.mjs": config }), await startDeepL()];
  await site.txdom(
    `${TRANSLATE} --engine deepl --engine-url ${server.url} --locales de,de-AT,de@formal,pt-BR,es,es@informal`,
    { DEEPL_AUTH_KEY: KEY },
  );
  expect(server.requests.map(({ body }) => body.formality)).toEqual([
    ...["prefer_less", "prefer_less", "prefer_more"],
    ...["prefer_more", undefined, "prefer_less"],
  ]);
});

test("a language model is told the formality and the owner's note", async () => {
  const config = 'export default { instructions: "A shop for climbers. Keep it light." }';
  const [site, server] = [
    createSite(QUESTION, { "txdom.config.mjs": config }),
    await startOpenAI(),
  ];
  await site.txdom(
    `${TRANSLATE} --engine openai --model m --engine-url ${server.url}/v1 --locales de --formality informal`,
  );
  expect(server.requests[0].body.messages[0].content).toMatch(
    /Address the reader informally.*\n\nThe site's owner says: A shop for climbers. Keep it light./,
  );
});

test("an engine that cannot be told either says so", async () => {
  const server = await startLibreTranslate();
  const { status, stderr } = await createSite(QUESTION).txdom(
    `${TRANSLATE} --engine libretranslate --engine-url ${server.url} --locales de --formality formal --instructions Brief`,
  );
  expect(stderr).toMatch(/libretranslate cannot be told to be formal[^]*takes no instructions/);
  expect(status).toBe(0);
});

test.each(['{ de: "du" }', "true", '{ "not a locale": "formal" }'])(
  "the formality %s is refused",
  async (value) => {
    const site = createSite(QUESTION, {
      "txdom.config.mjs": `export default { formality: ${value} }`,
    });
    const { status, stderr } = await site.txdom(`${TRANSLATE} --dry-run --locales de`);
    expect(stderr).toMatch(/formality.*(formal or informal|not a locale)/);
    expect(status).toBe(2);
  },
);
