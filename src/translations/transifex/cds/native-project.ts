import { isRecord } from "../../../core/expect.js";
import { textOfEntry } from "../../../core/keys/lookup.js";
import { contentPath, headersOf, type ProjectOptions, urlOf } from "../../../core/net/cds.js";
import type { StringsJSON } from "../../../core/segment/strings.js";
import { fieldOf, listAt, parseJSON, textAt } from "../../net/json.js";
import { Connection, describeError, HTTPError, type Patience, readJSON } from "../connection.js";
import type { ListedLanguage, PushOptions, PushReport, Service } from "../service.js";
import { countEach } from "../service.js";

const MAX_REQUEST_SIZE = 50_000_000;

export interface NativeOptions extends ProjectOptions {
  /** Only requests that change the project need this. */
  secret?: string;
}

/** A Transifex Native project, on the Content Delivery Service. */
export class NativeProject implements Service {
  readonly #options: NativeOptions;
  readonly #patience: Patience;

  constructor(options: NativeOptions, patience: Patience) {
    this.#options = options;
    this.#patience = patience;
  }

  /** Sends the strings in one request, as a purge needs it, and waits for the job to end. */
  async push(strings: StringsJSON, options: PushOptions): Promise<PushReport> {
    const connection = this.#connect(this.#options.secret);
    const body = pushBody(strings, options);
    const queued = readJSON(await connection.send("/content", { method: "POST", body }));
    const link = textAt(queued, "data", "links", "job");
    if (!link) throw new Error("the reply names no job");
    // Behind a proxy, the service may not know its own host.
    const path = link.replace(/^(https?:\/\/[^/]*)?\/?/, "/");
    const ended = await connection.poll(path, ({ status, body }) => {
      const state = textAt(parseJSON(body), "data", "status");
      return status === 202 || state === "pending" || state === "processing";
    });
    const job = fieldOf(readJSON(ended), "data");
    const counts = countEach((change) => fieldOf(job, "details", change));
    const errors = listAt(job, "errors").map(describeError);
    if (textAt(job, "status") !== "completed") errors.push("the job failed");
    else if (counts.failed) errors.push("the job left strings out");
    return { counts, errors };
  }

  async languages(): Promise<ListedLanguage[]> {
    const reply = await this.#read("/languages");
    const source = textAt(reply, "meta", "source_lang_code");
    const codes = listAt(reply, "data").map((language) => textAt(language, "code"));
    return codes.map((code) => ({ code, isSource: code === source }));
  }

  async pull(code: string): Promise<Map<string, string>> {
    const entries = fieldOf(await this.#read(contentPath(this.#options, code)), "data");
    if (!isRecord(entries)) throw new Error("the reply holds no strings");
    const texts = new Map<string, string>();
    for (const [key, entry] of Object.entries(entries)) {
      const text = textOfEntry(entry);
      if (text && typeof text === "string") texts.set(key, text);
    }
    return texts;
  }

  /** Makes reads wait for fresh content. After `/invalidate`, they could still get the old. */
  async emptyCache(): Promise<void> {
    const connection = this.#connect(this.#options.secret);
    const reply = await connection.send("/purge", { method: "POST", body: "{}" });
    if (!reply.ok) throw new HTTPError(reply);
  }

  async #read(path: string): Promise<unknown> {
    return readJSON(await this.#connect().poll(path, ({ status }) => status === 202));
  }

  #connect(secret?: string): Connection {
    const { token } = this.#options;
    const headers = {
      ...headersOf(secret ? `${token}:${secret}` : token),
      "Content-Type": "application/json",
    };
    return new Connection(urlOf(this.#options, ""), headers, this.#patience);
  }
}

function pushBody(strings: StringsJSON, options: PushOptions): string {
  const { purge = false, dryRun = false, keepTranslations = true } = options;
  const data = Object.entries(strings).map(([key, { string, meta }]) => {
    // The service adds new occurrences to the old, so line numbers would pile up.
    const pages = meta.occurrences?.map((place) => place.replace(/:\d+$/, ""));
    return [key, { string, meta: { ...meta, occurrences: pages && [...new Set(pages)] } }] as const;
  });
  const body = JSON.stringify({
    data: Object.fromEntries(data),
    meta: {
      purge,
      dry_run: dryRun,
      // Only a push of the whole site knows every page that a string is on.
      override_occurrences: purge,
      keep_translations: keepTranslations,
    },
  });
  if (Buffer.byteLength(body) <= MAX_REQUEST_SIZE) return body;
  throw new Error(
    "the strings are over the service's limit of 50 MB; push the site in parts, without --purge",
  );
}
