// The local engine's errors, against a mock of the model hub on loopback.

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFor } from "../../src/files/atomic.ts";
import { defaultModel } from "../../src/translations/engines/local/default-models.ts";
import { filesOf } from "../../src/translations/engines/local/model-folder.ts";
import { programPath } from "../support/programs.js";
import { ROOT } from "../support/project.js";
import { serve } from "../support/serve.js";
import { createSite, TRANSLATE } from "./site.js";

const NAME = "Xenova/opus-mt-en-de";
const CACHED = `cache/txdom/models/${NAME}`;
const FILES = filesOf({ subfolder: "onnx", dtype: "q8" });
const DECODER = FILES.at(-1);
const model = programPath("model");

/** A test may set `hub.send(file, content, response)`, and return true if it has answered. */
async function start(contentOf = (file) => Buffer.from(`no real ${file}`)) {
  const siblings = FILES.map((rfilename) => {
    const content = contentOf(rfilename);
    const sha256 = createHash("sha256").update(content).digest("hex");
    return { rfilename, size: content.length, lfs: { sha256 } };
  });
  const hub = {
    requests: [],
    cards: {
      [NAME]: { sha: "abc", siblings, cardData: { base_model: "Helsinki-NLP/opus-mt-en-de" } },
      "Helsinki-NLP/opus-mt-en-de": { cardData: { license: "a-free-one" }, siblings: [] },
    },
  };
  const { url, close } = await serve(({ method, url }, response) => {
    hub.requests.push(`${method} ${url}`);
    const card = hub.cards[/^\/api\/models\/(.*)\?/.exec(url)?.[1]];
    const file = url.split(`/${NAME}/resolve/abc/`)[1];
    if (card) response.end(JSON.stringify(card));
    else if (!file) response.writeHead(404).end();
    else if (!hub.send?.(file, contentOf(file), response)) response.end(contentOf(file));
  });
  onTestFinished(close);
  const site = createSite("<p>Good morning.</p><p>Thank you.</p>", {
    "locales/de.json": { "Thank you.": "Danke." },
  });
  const env = { HF_ENDPOINT: url, XDG_CACHE_HOME: site.path("cache") };
  const translate = (more = "") => site.txdom(`${TRANSLATE} --engine local ${more}`.trim(), env);
  async function expectError(message, more) {
    const { status, stderr } = await translate(more);
    expect(stderr).toMatch(message);
    expect(status).toBe(2);
    expect(site.json("locales/de.json")["Thank you."]).toBe("Danke.");
  }
  return { hub, site, env, translate, expectError };
}

test.skipIf(!model)("a model is announced, downloaded once, and then works offline", async () => {
  const { hub, site, translate } = await start((file) => readFileSync(join(model, file)));
  const { stderr } = await translate();
  expect(stderr).toMatch(
    /Downloading \S+en-de \(\d+ MB\) into \S+\. It is a copy of Helsinki\S+, whose licence is a-free-one/,
  );
  expect(site.texts().sort()).toEqual(["Danke.", "Guten Morgen."]);
  expect(hub.requests.join()).not.toMatch(/POST|morning/);

  hub.requests.length = 0;
  site.write("site/new.html", "<p>The house is red.</p>");
  expect(await translate()).toMatchObject({ status: 0, stderr: "" });
  expect(site.texts()).toContain("Das Haus ist rot.");
  expect(hub.requests).toEqual([]);
});

test.each([
  [
    "breaks off",
    (content, response) => response.write(content, () => response.destroy()),
    /failed: .*Run it again/,
  ],
  ["is short", (content, response) => response.end(content.subarray(3)), /has \d+ of \d+ bytes/],
  ["is damaged", (content, response) => response.end(content.reverse()), /arrived damaged/],
  ["stalls", (content, response) => response.write(content), /nothing came for 1 seconds/],
  ["is refused", (_, response) => response.writeHead(503).end(), /failed: HTTP 503/],
])("a file that %s is not kept, and the next run fetches only that", async (_, send, message) => {
  const { hub, site, expectError } = await start();
  hub.send = (file, content, response) => file === DECODER && (send(content, response), true);
  await expectError(message, _ === "stalls" ? "--engine-timeout 1" : "");
  expect(site.list(CACHED)).toEqual(FILES.slice(0, -1).sort());

  Object.assign(hub, { send: undefined, requests: [] });
  await expectError(/the model does not load.*Delete that folder/s);
  expect(hub.requests.filter((line) => line.includes("resolve"))).toHaveLength(1);
});

test.skipIf(!existsSync("/dev/full"))("a full disk is named", async () => {
  const { site, expectError } = await start();
  const temporary = temporaryFor(site.path(`${CACHED}/${DECODER}`), 0);
  mkdirSync(dirname(temporary), { recursive: true });
  symlinkSync("/dev/full", temporary);
  await expectError(/the disk is full. Free some space, or set XDG_CACHE_HOME/);
  expect([temporary, site.path(`${CACHED}/${DECODER}`)].filter(existsSync)).toEqual([]);
});

test("a cache that cannot be written is named", async () => {
  const { site, expectError } = await start();
  site.write("cache", "a file");
  await expectError(/the model cannot be saved .*XDG_CACHE_HOME/);
});

test.each([
  ["--locales tlh", /no model from en into tlh.*--model/],
  ["--locales es", /opus-mt-en-es: HTTP 404. There is no such model/],
  ["--model Helsinki-NLP/opus-mt-en-de", /no translation model in ONNX format.*how to export/],
  ["--model site", /site is no translation model in ONNX format, as it lacks config.json/],
  ["--model ./nowhere", /is neither a folder nor a name/],
])("%s is explained", async (flags, message) => {
  const { site, expectError } = await start();
  await expectError(message, flags);
  expect(site.list("locales").filter((file) => !file.includes("de."))).toEqual([]);
});

test("without the package, the error says how to install it, and nothing is downloaded", async () => {
  const { hub, site, env } = await start();
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), site.path(`tool/${name}`), { recursive: true });
  for (const name of Object.keys(site.json("tool/package.json").dependencies)) {
    const link = site.path(`tool/node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, "node_modules", name), link);
  }
  const args = ["tool/dist/txdom.js", ...TRANSLATE.split(" "), "--engine", "local"];
  const { status, stderr } = await site.run(process.execPath, args, env);
  expect(stderr).toMatch(/which is not installed. Run: npm install .*@huggingface\/transformers/);
  expect([status, hub.requests]).toEqual([2, []]);
});

test.each([
  ["en-GB", "de-AT", "Xenova/opus-mt-en-de"],
  ["en", "pt-BR", "Xenova/opus-mt-en-ROMANCE"],
  ["en", "zh-TW", "Xenova/opus-mt-en-zh"],
  ["ja", "en-US", "Xenova/opus-mt-ja-en"],
  ["en", "ja", "Xenova/m2m100_418M"],
])("from %s into %s, the model is %s", (sourceLocale, locale, name) => {
  expect(defaultModel({ sourceLocale, locale })).toBe(name);
});
