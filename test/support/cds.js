import { createHash } from "node:crypto";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { serve } from "./serve.js";

export const TOKEN = "1/token";
export const SECRET = "1/s3cr3t";

/** Keeps a client's waits short. */
export const SOON = { "retry-after": "0.01" };

const PUSH_META = [
  "purge",
  "override_tags",
  "override_occurrences",
  "keep_translations",
  "dry_run",
];

/**
 * A stand-in for the Transifex Content Delivery Service, on loopback. A test fills `translations`,
 * and queues in `interruptions` the statuses to answer first, by "METHOD /path". A language that
 * is in `cached` is answered from there until a purge.
 */
export async function startCDS(translations = {}) {
  const cds = { translations, source: {}, interruptions: {}, requests: [], pushes: [], jobEnd: {} };
  cds.cached = {};
  const jobs = [];
  const stored = new Map();

  function push({ data, meta = {} }) {
    cds.pushes.push(structuredClone({ data, meta }));
    const details = { created: 0, updated: 0, skipped: 0, deleted: 0, failed: 0 };
    for (const [key, entry] of Object.entries(data)) {
      const known = cds.source[key];
      if (known?.meta?.occurrences && entry.meta?.occurrences && !meta.override_occurrences)
        entry.meta.occurrences = [
          ...new Set([...known.meta.occurrences, ...entry.meta.occurrences]),
        ];
      if (
        known &&
        known.string !== entry.string &&
        meta.keep_translations === false &&
        !meta.dry_run
      )
        for (const catalog of Object.values(cds.translations)) delete catalog[key];
      const before = JSON.stringify(cds.source[key]);
      details[!before ? "created" : before === JSON.stringify(entry) ? "skipped" : "updated"]++;
    }
    if (meta.purge) details.deleted = Object.keys(cds.source).filter((k) => !(k in data)).length;
    if (!meta.dry_run) cds.source = { ...(meta.purge ? {} : cds.source), ...data };
    return (
      jobs.push([
        { status: "processing" },
        { status: "completed", details, errors: [], ...cds.jobEnd },
      ]) - 1
    );
  }

  function answer({ method, headers }, { pathname, searchParams }, body) {
    const needsSecret = method === "POST" || pathname.startsWith("/jobs/");
    const accepted = [`Bearer ${TOKEN}:${SECRET}`, ...(needsSecret ? [] : [`Bearer ${TOKEN}`])];
    if (method === "OPTIONS") return [204];
    if (stored.has(pathname)) return [200, stored.get(pathname)];
    if (!accepted.includes(headers.authorization))
      return [403, `Forbidden: ${headers.authorization}`];
    if (headers["accept-version"] !== "v2") return [400, "Wrong version"];
    const interruption = cds.interruptions[`${method} ${pathname}`]?.shift();
    if (interruption && interruption !== 302) return [interruption, "", SOON];

    if (method === "POST" && pathname === "/content") {
      const payload = JSON.parse(body);
      const fields = Object.values(payload.data).flatMap(Object.keys);
      if (fields.some((field) => field !== "string" && field !== "meta"))
        return [422, "Invalid payload"];
      if (Object.keys(payload.meta ?? {}).some((name) => !PUSH_META.includes(name)))
        return [422, "Invalid payload"];
      if (jobs.some((states) => states.length > 1)) return [409, "Another push is in progress"];
      const id = push(payload);
      return [202, { data: { id, links: { job: `/jobs/content/${id}` } } }];
    }
    if (method === "POST" && pathname === "/purge") {
      for (const code of Object.keys(cds.cached)) cds.interruptions[`GET /content/${code}`] = [202];
      cds.cached = {};
      return [200, { data: { status: "success" } }];
    }
    if (pathname.startsWith("/jobs/content/")) {
      const states = jobs[pathname.split("/").pop()];
      return [200, { data: states.length > 1 ? states.shift() : states[0] }];
    }
    if (pathname === "/languages") {
      const codes = ["en", ...Object.keys(cds.translations)];
      const data = codes.map((code) => ({
        code,
        name: code,
        localized_name: code,
        rtl: code === "ar",
      }));
      return [200, { data, meta: { source_lang_code: "en" } }];
    }
    const code = decodeURIComponent(pathname.replace("/content/", ""));
    const catalog = cds.cached[code] ?? cds.translations[code];
    if (!catalog) return [404, "Not found"];
    const tags = searchParams.get("filter[tags]")?.split(",") ?? [];
    const keys = Object.keys({ ...cds.source, ...catalog }).filter((key) =>
      tags.every((tag) => cds.source[key]?.meta?.tags?.includes(tag)),
    );
    const reply = {
      data: Object.fromEntries(keys.map((k) => [k, { string: catalog[k] ?? "" }])),
      meta: {},
    };
    const etag = `"${createHash("md5").update(JSON.stringify(reply)).digest("hex")}"`;
    if (interruption) {
      stored.set(`/storage/${stored.size}`, reply);
      return [302, "", { location: `/storage/${stored.size - 1}` }];
    }
    return headers["if-none-match"] === etag ? [304] : [200, reply, { etag }];
  }

  const server = await serve(async (request, response) => {
    const url = new URL(request.url, server.url);
    const [status, reply = "", headers] = answer(request, url, await text(request));
    if (request.method !== "OPTIONS") {
      cds.requests.push(`${request.method} ${decodeURIComponent(request.url)} ${status}`);
    }
    response.writeHead(status, {
      "access-control-allow-origin": "*",
      "access-control-allow-headers": "authorization, accept-version, content-type",
      "content-type": typeof reply === "string" ? "text/plain" : "application/json",
      ...headers,
    });
    response.end(typeof reply === "string" ? reply : JSON.stringify(reply));
  });
  onTestFinished(server.close);
  return Object.assign(cds, server);
}
