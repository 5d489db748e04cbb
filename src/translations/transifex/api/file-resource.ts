import type { ProjectOptions } from "../../../core/net/cds.js";
import type { StringsJSON } from "../../../core/segment/strings.js";
import { fieldOf, textAt } from "../../net/json.js";
import { HTTPError } from "../connection.js";
import type { ListedLanguage, PushCounts, PushOptions, PushReport, Service } from "../service.js";
import { countEach } from "../service.js";
import { type Identifier, type JSONAPI, relatedId } from "./json-api.js";
import type { ResourceId } from "./resource-id.js";
import type { WireFile } from "./structured-json.js";
import {
  countStrings,
  FORMAT,
  fromWire,
  isSameFileEntry,
  readWireFile,
  toWire,
  wireKey,
  wireText,
  withText,
  writeWireFile,
} from "./structured-json.js";

/** The other download modes would fill untranslated strings with their source text. */
const MODES = {
  translated: "onlytranslated",
  reviewed: "onlyreviewed",
  proofread: "onlyproofread",
};

const AS_TEXT = { content_encoding: "text" };
const AS_TEXT_FILE = { ...AS_TEXT, file_type: "default" };

type Status = Exclude<ProjectOptions["filterStatus"], "finalized">;

/** One resource of a file-based Transifex project, through API v3. */
export class TransifexResource implements Service {
  readonly #api: JSONAPI;
  readonly #project: Identifier;
  readonly #resource: Identifier;
  readonly #slug: string;
  readonly #mode: string;
  #finding: Promise<unknown> | undefined;

  constructor(api: JSONAPI, { id, project, slug }: ResourceId, status: Status = "translated") {
    this.#api = api;
    this.#project = { type: "projects", id: project };
    this.#resource = { type: "resources", id };
    this.#slug = slug;
    this.#mode = MODES[status];
  }

  /** An upload deletes what it lacks, so without `purge` it also holds the strings that are there. */
  async push(strings: StringsJSON, options: PushOptions): Promise<PushReport> {
    const { purge, dryRun, keepTranslations = true } = options;
    const ours = withText(toWire(strings));
    const blank = Object.keys(strings).filter((key) => !ours.has(wireKey(key)));
    const errors = blank.map((key) => `"${key}" was left out, as its string is blank`);
    if (!ours.size) throw new Error("every string is blank");

    if (!(await this.#find()) && !dryRun) await this.#create();
    const theirs = await this.#downloadSource({ mayBePartial: purge });
    const others = [...theirs].filter(([key]) => !ours.has(key));
    const counts = { ...compare(ours, theirs), failed: blank.length };
    counts[purge ? "deleted" : "skipped"] += countStrings(others.map(([, entry]) => entry));
    if (dryRun) return { counts, errors };

    const content = writeWireFile(purge ? ours : new Map([...ours, ...others]));
    const details = await this.#api.upload({
      type: "resource_strings_async_uploads",
      attributes: { ...AS_TEXT, content, keep_translations: keepTranslations },
      relationships: { resource: this.#resource },
    });
    const reported = countEach((change) => fieldOf(details, `strings_${change}`) ?? counts[change]);
    return { counts: reported, errors };
  }

  async languages(): Promise<ListedLanguage[]> {
    return this.#listCodes(`/projects/${this.#project.id}/languages`);
  }

  /** Lists all the languages that Transifex offers to any project. */
  async knownLanguages(): Promise<ListedLanguage[]> {
    return this.#listCodes("/languages");
  }

  async sourceCode(): Promise<string> {
    return relatedId(await this.#api.get(this.#project), "source_language").replace(/^l:/, "");
  }

  async addLanguage(code: string): Promise<void> {
    await this.#api.addRelated(this.#project, "languages", [languageOf(code)]);
  }

  async pull(code: string): Promise<Map<string, string>> {
    if (!(await this.#find())) throw new Error(`there is no resource ${this.#resource.id}`);
    return fromWire(await this.#downloadTranslations(code, this.#mode));
  }

  /** Uploads `texts`, whose keys are among `strings`, if they change anything. */
  async pushTranslations(
    code: string,
    texts: Map<string, string>,
    strings: StringsJSON,
    { dryRun }: PushOptions,
  ): Promise<PushCounts> {
    const entryOf = (string: string, key: string): unknown => ({
      string: wireText(string),
      context: strings[key].meta.context,
    });
    const ours = withText(
      new Map([...texts].map(([key, text]) => [wireKey(key), entryOf(text, key)])),
    );
    const isEmpty = dryRun && !stringCountOf(await this.#find());
    const theirs = isEmpty
      ? new Map<string, unknown>()
      : withText(await this.#downloadTranslations(code, MODES.translated));
    const counts = compare(ours, theirs, (a, b) => textAt(a, "string") === textAt(b, "string"));
    if (dryRun || counts.skipped === ours.size) return counts;

    // The upload repeats the service's own translations, in case it would delete those left out.
    const content = writeWireFile(new Map([...theirs, ...ours]));
    const details = await this.#api.upload({
      type: "resource_translations_async_uploads",
      attributes: { ...AS_TEXT_FILE, content },
      relationships: { resource: this.#resource, language: languageOf(code) },
    });
    const taken = countEach((kind) => fieldOf(details, `translations_${kind}`) ?? counts[kind]);
    const failed = counts.created + counts.updated - taken.created - taken.updated;
    return { ...taken, failed: Math.max(failed, 0) };
  }

  /** The resource as it was first seen, if it exists. */
  #find(): Promise<unknown> {
    this.#finding ??= this.#fetchResource();
    return this.#finding;
  }

  async #fetchResource(): Promise<unknown> {
    try {
      const resource = await this.#api.get(this.#resource);
      const format = relatedId(resource, "i18n_format");
      if (format === FORMAT) return resource;
      throw new Error(`${this.#resource.id} holds ${format}, not ${FORMAT}; name a new resource`);
    } catch (error) {
      if (!hasStatus(error, 404)) throw error;
      // A mistyped project looks like a resource that is absent, and must not pass a dry run.
      await this.#api.get(this.#project);
      return undefined;
    }
  }

  async #create(): Promise<void> {
    try {
      await this.#api.create({
        type: "resources",
        attributes: { name: this.#slug, slug: this.#slug },
        relationships: {
          project: this.#project,
          i18n_format: { type: "i18n_formats", id: FORMAT },
        },
      });
    } catch (error) {
      // Another push may have made it meanwhile.
      this.#finding = undefined;
      if (!hasStatus(error, 409) || !(await this.#find())) throw error;
    }
  }

  async #downloadSource({ mayBePartial }: { mayBePartial?: boolean }): Promise<WireFile> {
    const resource = await this.#find();
    const expected = stringCountOf(resource);
    if (!resource || expected === 0) return new Map();
    const file = readWireFile(
      await this.#api.download({
        type: "resource_strings_async_downloads",
        attributes: AS_TEXT_FILE,
        relationships: { resource: this.#resource },
      }),
    );
    const found = countStrings(file.values());
    if (mayBePartial || found >= (expected ?? 1)) return file;
    throw new Error(
      `the service sent only ${found} of the resource's strings, and an upload would delete the rest`,
    );
  }

  async #downloadTranslations(code: string, mode: string): Promise<WireFile> {
    return readWireFile(
      await this.#api.download({
        type: "resource_translations_async_downloads",
        attributes: { ...AS_TEXT_FILE, mode },
        relationships: { resource: this.#resource, language: languageOf(code) },
      }),
    );
  }

  async #listCodes(path: string): Promise<ListedLanguage[]> {
    const languages = await this.#api.list(path);
    return languages.map((language) => ({ code: textAt(language, "attributes", "code") }));
  }
}

function compare(ours: WireFile, theirs: WireFile, isSame = isSameFileEntry): PushCounts {
  const counts = countEach(() => 0);
  for (const [key, entry] of ours) {
    if (!theirs.has(key)) counts.created++;
    else counts[isSame(entry, theirs.get(key)) ? "skipped" : "updated"]++;
  }
  return counts;
}

function stringCountOf(resource: unknown): number | undefined {
  const count = fieldOf(resource, "attributes", "string_count");
  return typeof count === "number" ? count : undefined;
}

function languageOf(code: string): Identifier {
  return { type: "languages", id: `l:${code}` };
}

function hasStatus(error: unknown, status: number): boolean {
  return error instanceof HTTPError && error.status === status;
}
