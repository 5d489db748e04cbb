import { text } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import { onTestFinished } from "vitest";
import { SOON } from "../support/cds.js";
import { serve } from "../support/serve.js";
import { checkCreation, parseFile, Refused } from "./api-rules.js";

export const API_TOKEN = "1/ap1-t0ken";
export const PROJECT = "o:acme.inc:p:website";
export const RESOURCE = `${PROJECT}:r:pages`;

const MEDIA_TYPE = "application/vnd.api+json";
const PAGE_SIZE = 2;
const LANGUAGES = "ar de en fr ja pl pt_BR sr@latin zh-Hans zh_TW zh_TW.Big5 mw1".split(" ");

const related = (type, id) => ({ data: { type, id } });

/**
 * A mock of Transifex's API v3 with one project, and for its file storage, on loopback.
 * `source` holds the resource's entries by key, if it exists. `translations` holds texts, and
 * `reviewed` lists keys, by language. In `interruptions`, a test queues by "METHOD /first-segment"
 * what happens first: a status, a whole `[status, body, headers]`, or a function that may return one.
 */
export async function startAPI({ source, translations = {} } = {}) {
  const api = {
    source: source && new Map(Object.entries(source)),
    translations,
    reviewed: {},
    format: "STRUCTURED_JSON",
    interruptions: {},
    requests: [],
    storageHeaders: [],
    mostDownloads: 0,
  };
  const jobs = [];
  const files = [];
  let downloads = 0;

  function uploadSource({ content, keep_translations }) {
    const file = parseFile(content);
    const counts = { created: 0, updated: 0, skipped: 0, deleted: 0 };
    for (const key of new Set([...file.keys(), ...api.source.keys()])) {
      const [before, after] = [api.source.get(key), file.get(key)];
      if (!before || !after) counts[before ? "deleted" : "created"]++;
      else counts[isDeepStrictEqual(before, after) ? "skipped" : "updated"]++;
      if (!after || (before?.string !== after.string && !keep_translations))
        for (const texts of Object.values(api.translations)) delete texts[key];
    }
    api.source = file;
    return Object.fromEntries(Object.entries(counts).map(([kind, n]) => [`strings_${kind}`, n]));
  }

  function uploadTranslations({ content }, texts) {
    const details = { translations_created: 0, translations_updated: 0 };
    for (const [key, { string, context, isPlural }] of parseFile(content)) {
      const known = api.source.get(key);
      const before = Object.hasOwn(texts, key) ? texts[key] : undefined;
      if (!known || known.context !== context || known.isPlural !== isPlural) continue;
      if (before === string || string.length > known.character_limit) continue;
      details[before ? "translations_updated" : "translations_created"]++;
      Object.defineProperty(texts, key, { value: string, enumerable: true, configurable: true });
    }
    return details;
  }

  function store(textOf) {
    if (api.source.has("string")) throw new Refused(500, "The file could not be compiled");
    const entries = [...api.source].map(([key, entry]) => [
      key,
      { ...entry, string: textOf(key, entry.string), isPlural: undefined },
    ]);
    return { location: `${storage.url}/${files.push(Object.fromEntries(entries)) - 1}` };
  }

  function downloadTranslations({ mode }, texts, code) {
    const hasComeFar = (key) =>
      /translated|default/.test(mode) || api.reviewed[code]?.includes(key);
    const gap = (source) => (mode.startsWith("only") ? "" : source);
    return store((key, source) =>
      Object.hasOwn(texts, key) && hasComeFar(key) ? texts[key] : gap(source),
    );
  }

  const WORK = {
    resource_strings_async_uploads: (...job) => ({ details: uploadSource(...job) }),
    resource_translations_async_uploads: (...job) => ({ details: uploadTranslations(...job) }),
    resource_strings_async_downloads: () => store((_key, source) => source),
    resource_translations_async_downloads: downloadTranslations,
  };

  function create(type, body) {
    const { attributes, relationships } = checkCreation(type, body);
    const idOf = (name) => relationships[name]?.data.id;
    if (type === "resources") {
      if (`${idOf("project")}:r:${attributes.slug}` !== RESOURCE)
        throw new Refused(404, "No project");
      if (api.source) throw new Refused(409, "The resource exists");
      Object.assign(api, { source: new Map(), format: idOf("i18n_format") });
      return [201, { data: describeResource() }];
    }
    const code = idOf("language")?.replace(/^l:/, "");
    if (!api.source || idOf("resource") !== RESOURCE) throw new Refused(404, "No such resource");
    if (code && !api.translations[code]) throw new Refused(409, "The project lacks the language");
    if (type.endsWith("downloads")) api.mostDownloads = Math.max(api.mostDownloads, ++downloads);
    const work = () => WORK[type](attributes, api.translations[code], code);
    const id = `${jobs.push({ type, work, states: ["processing"] }) - 1}`;
    return [202, { data: { id, type, attributes: { status: "pending", errors: [] } } }];
  }

  function poll(type, id) {
    const job = jobs[id];
    if (job?.type !== type) throw new Refused(404, "No such job");
    const reply = (attributes) => [200, { data: { id, type, attributes } }];
    if (job.states.length) return reply({ status: job.states.shift(), errors: [] });
    try {
      const { location, details } = job.work();
      if (!location) return reply({ status: "succeeded", ...(!api.omitsDetails && { details }) });
      downloads--;
      return [303, undefined, { location }];
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      return reply({ status: "failed", errors: [{ code: "parse_error", detail: error.message }] });
    }
  }

  const describeResource = () => ({
    attributes: { string_count: api.stringCount ?? api.source.size },
    relationships: { i18n_format: related("i18n_formats", api.format) },
  });

  function listLanguages(codes, { pathname, searchParams }) {
    const start = Number(searchParams.get("page[cursor]"));
    const end = start + PAGE_SIZE;
    const data = codes.slice(start, end).map((code) => ({ id: `l:${code}`, attributes: { code } }));
    const next = end < codes.length ? `${server.url}${pathname}?page[cursor]=${end}` : null;
    return [200, { data, links: { next } }];
  }

  function addLanguages({ data }) {
    for (const { type, id } of data) {
      if (type !== "languages" || !LANGUAGES.includes(id.slice(2))) throw new Refused(404, id);
      api.translations[id.slice(2)] ??= {};
    }
    return [204];
  }

  function answer({ method, headers }, url, body) {
    const [, type, id] = url.pathname.split("/");
    if (headers.authorization !== `Bearer ${API_TOKEN}`)
      throw new Refused(401, `${headers.authorization} is not valid`);
    if (headers.accept !== MEDIA_TYPE || (body && headers["content-type"] !== MEDIA_TYPE))
      throw new Refused(415, "Wrong media type");
    const queued = api.interruptions[`${method} /${type}`]?.shift();
    const interruption = typeof queued === "function" ? queued() : queued;
    if (typeof interruption === "number") throw new Refused(interruption, "Interrupted");
    if (interruption) return interruption;

    switch (`${method} ${url.pathname}`) {
      case `GET /projects/${PROJECT}`:
        return [
          200,
          { data: { relationships: { source_language: related("languages", "l:en") } } },
        ];
      case `GET /projects/${PROJECT}/languages`:
        return listLanguages(Object.keys(api.translations), url);
      case `POST /projects/${PROJECT}/relationships/languages`:
        return addLanguages(JSON.parse(body));
      case "GET /languages":
        return listLanguages(LANGUAGES, url);
      case `GET /resources/${RESOURCE}`:
        if (api.source) return [200, { data: describeResource() }];
    }
    if (method === "POST") return create(type, JSON.parse(body));
    if (type in WORK) return poll(type, id);
    throw new Refused(404, `${id} was not found`);
  }

  const storage = await serve(({ url, headers }, response) => {
    api.storageHeaders.push(headers);
    response.end(api.storedFile ?? JSON.stringify(files[url.slice(1)]));
  });
  const server = await serve(async (request, response) => {
    const send = (status, body, headers) => {
      api.requests.push(`${request.method} ${request.url} ${status}`);
      response
        .writeHead(status, headers)
        .end(typeof body === "string" ? body : JSON.stringify(body));
    };
    try {
      send(...answer(request, new URL(request.url, server.url), await text(request)));
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const { status, message } = error;
      send(status, { errors: [{ status: `${status}`, title: "Error", detail: message }] }, SOON);
    }
  });
  onTestFinished(() => Promise.all([server.close(), storage.close()]));
  return Object.assign(api, { url: server.url, storageUrl: storage.url });
}
