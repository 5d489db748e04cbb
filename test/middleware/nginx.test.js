import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { middleware } from "../../src/server.ts";
import { CATALOGS, handleNode } from "../http/app.js";
import { GERMAN, overHTTP1 } from "../http/client.js";
import { programPath } from "../support/programs.js";
import { createProject } from "../support/project.js";
import { serve } from "../support/serve.js";

const ENGLISH = { "accept-language": "en-US,en;q=0.9" };

const configuration = (listen, origin) => `
  daemon off; master_process off; pid nginx.pid; events {}
  http {
    access_log off;
    ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path tmp;`).join(" ")}
    proxy_cache_path cache keys_zone=pages:1m;
    server {
      listen ${listen};
      location / {
        proxy_pass ${origin};
        proxy_cache pages;
        proxy_cache_valid 200 302 1h;
        proxy_cache_revalidate on;
        add_header X-Cache $upstream_cache_status always;
      }
    }
  }`;

async function startCache(headersOfApp = {}) {
  const project = createProject({ "l/de.json": CATALOGS.de });
  const translate = middleware({ catalogs: project.path("l") });
  const origin = await serve((request, response) =>
    translate(request, response, () => {
      for (const [name, value] of Object.entries(headersOfApp)) response.setHeader(name, value);
      handleNode(request, response);
    }),
  );
  onTestFinished(origin.close);
  const reserved = await serve(() => {});
  await reserved.close();
  project.write("nginx.conf", configuration(new URL(reserved.url).host, origin.url));
  chmodSync(project.path("."), 0o755);
  const flags = ["-p", project.path("."), "-c", "nginx.conf", "-e", "stderr"];
  const nginx = spawn(programPath("nginx"), flags, { stdio: "inherit" });
  const ended = once(nginx, "exit");
  onTestFinished(() => nginx.kill() && ended);
  // It writes this file once it listens.
  await expect.poll(() => project.list(".")).toContain("nginx.pid");
  return overHTTP1(reserved.url);
}

const saying = (word, cache) => ({
  status: 200,
  body: expect.stringContaining(word),
  ...(cache && { "x-cache": cache }),
});

describe.skipIf(!programPath("nginx"))("behind a caching nginx", () => {
  const visitors = [
    [ENGLISH, "Hello"],
    [GERMAN, "Grüß dich"],
  ];

  test.each([[visitors], [visitors.toReversed()]])(
    "two visitors each get their own language from the cache, in either order",
    async (order) => {
      const get = await startCache();
      for (const cache of ["MISS", "HIT"]) {
        for (const [headers, word] of order)
          expect(await get("/about", headers)).toMatchObject(saying(word, cache));
      }
    },
  );

  test("a cookie, a copy in another language and a shared link mislead nobody", async () => {
    const get = await startCache();
    const { etag } = await get("/about", ENGLISH);
    const chose = { ...ENGLISH, cookie: "lang=de", "if-none-match": etag };
    for (const cache of ["MISS", "HIT"])
      expect(await get("/about", chose)).toMatchObject(saying("Grüß dich", cache));
    expect(await get("/about", ENGLISH)).toMatchObject(saying("Hello", "HIT"));
    await get("/about?lang=de", { cookie: "lang=de" });
    expect((await get("/about?lang=de", ENGLISH))["set-cookie"]).toHaveLength(1);
    await get("/de/about", GERMAN);
    expect(await get("/de/about", ENGLISH)).toMatchObject(saying("Grüß dich", "HIT"));
  });

  test("a stale copy is revalidated in its own language", async () => {
    const get = await startCache({ "Cache-Control": "max-age=1" });
    for (const [headers] of visitors) await get("/about", headers);
    for (const [headers, word] of visitors) {
      await expect
        .poll(() => get("/about", headers), { interval: 200 })
        .toMatchObject(saying(word, "REVALIDATED"));
    }
  });
});
