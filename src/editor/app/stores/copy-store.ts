import { sourceKey } from "../../../core/keys/source-key.js";
import { encodePath, filesServing } from "../../../hosts/urls/page-files.js";
import { isSameEntry, MISSING } from "../../../translations/catalogs/entry.js";
import {
  type CopiedEntry,
  type CopiedSite,
  COPY_FOLDER,
  entriesFileOf,
  SITE_FILE,
} from "../../copy-files.js";
import type {
  Actions,
  Answer,
  Call,
  Change,
  CopyActions,
  Handlers,
  PageFile,
  ReplyOf,
  RequestOf,
} from "../../protocol.js";
import { SiteList } from "../../site/site-list.js";
import { CopyData } from "./copy-data.js";
import type { Store } from "./store.js";
import { writeSheet } from "./work.js";

/** Reads a review copy's static files, and keeps the reviewer's work in the browser. */
export class CopyStore implements Store {
  readonly #data: CopyData;
  readonly #handlers: Handlers<CopyActions>;

  private constructor(
    private readonly root: URL,
    private readonly site: CopiedSite,
    exported: Map<string, CopiedEntry[]>,
  ) {
    this.#data = new CopyData(site, exported, root.pathname);
    this.#handlers = this.#createHandlers();
  }

  static async open(root: URL): Promise<CopyStore> {
    if (root.protocol === "file:")
      throw new Error("This review copy works only from a web address. Put its folder on a host.");
    const site = await load<CopiedSite>(root, SITE_FILE);
    const entries = Object.keys(site.session.catalogs).map(
      async (locale) => [locale, await load<CopiedEntry[]>(root, entriesFileOf(locale))] as const,
    );
    return new CopyStore(root, site, new Map(await Promise.all(entries)));
  }

  async ask<Name extends keyof Actions>(
    name: Name,
    request: RequestOf<Name>,
  ): Promise<ReplyOf<Name>> {
    const handler: (request: never) => unknown = this.#handlers[name as keyof CopyActions];
    return (await handler(request as never)) as ReplyOf<Name>;
  }

  /** The copy has no function of the project's, so text that no page's file has is left as it is. */
  call(call: Call): Answer {
    return { result: call[0] === "key" ? sourceKey(call[1], call[2]) : call[1], values: [] };
  }

  /** The address names the page's file, since not every host finds a folder's index. */
  askedPage(): string {
    const { root } = this;
    const wanted = location.hash.slice(1);
    const { pathname, search, hash } = URL.canParse(wanted, root) ? new URL(wanted, root) : root;
    const page = this.#pageAt(pathname) ?? this.#pageAt(root.pathname) ?? this.site.pages[0];
    return root.href + encodePath(page.file) + search + hash;
  }

  addressOf({ href }: URL): string {
    const page = href.startsWith(this.root.href) ? href.slice(this.root.href.length) : "";
    return new URL(`#${page}`, location.href).href;
  }

  #createHandlers(): Handlers<CopyActions> {
    const data = this.#data;
    const list = new SiteList(data);
    const { session } = this.site;
    const locales = Object.keys(session.catalogs);
    const copyRoot = this.root.pathname;
    const entryOf = (locale: string, key: string): ReplyOf<"remark"> =>
      data.entries(locale, [key])[0];
    const put = (locale: string, changes: Change[]): string[] => {
      const isCurrent = ({ key, base }: Change): boolean => isSameEntry(entryOf(locale, key), base);
      const conflicts = changes.filter((change) => !isCurrent(change)).map(({ key }) => key);
      data.change(
        locale,
        changes.filter(isCurrent).map(({ key, entry }) => ({ key, entry })),
      );
      list.reread(changes.map(({ key }) => key));
      return conflicts;
    };
    return {
      session: () => ({ ...session, id: copyRoot, copyRoot }),
      stamps: () => ({ served: "", pages: "", catalogs: data.stamp() }),
      page: ({ path }) => this.#readPage(path),
      entries: ({ locale, keys }) => data.entries(locale, keys),
      progress: ({ locale }) => ({
        pages: list.pages(locale),
        locales: Object.fromEntries(locales.map((each) => [each, list.counts(each)])),
      }),
      search: (request) => list.search(request),
      preview: (request) => list.preview(request),
      similar: (request) => list.similar(request),
      put: ({ locale, changes }) => ({ conflicts: put(locale, changes) }),
      save({ locale, key, text, base }) {
        const dismissed = text === base.text ? base.dismissed : undefined;
        const entry = text ? { state: "translated" as const, text, dismissed } : MISSING;
        return {
          isSaved: !put(locale, [{ key, base, entry }]).length,
          entry: entryOf(locale, key),
        };
      },
      remark({ locale, key, text }) {
        data.change(locale, [{ key, remark: text }]);
        list.reread([key]);
        return entryOf(locale, key);
      },
      work() {
        const works = data.forOwner();
        return {
          strings: works.length,
          undownloaded: works.filter((work) => !work.isDownloaded).length,
        };
      },
      download() {
        const works = data.forOwner();
        data.markDownloaded();
        const names = [...new Set(works.map(({ locale }) => locale))].join("-");
        return { name: `review-${names}.csv`, text: writeSheet(works) };
      },
    };
  }

  async #readPage(path: string): Promise<PageFile> {
    const { strings, extras: count } = this.site;
    const page = this.#pageAt(path);
    const file = page ? await load<PageFile>(this.root, page.data) : { strings: [], answers: [] };
    const extras = strings.slice(strings.length - count);
    const keys = extras.map(({ key, string, meta }): [Call, Answer] => [
      ["key", string, meta.context ?? ""],
      { result: key, values: [] },
    ]);
    return {
      ...file,
      extras: extras.map(({ key, string, meta, subject }) => ({
        key,
        string,
        meta,
        coded: subject.coded,
      })),
      answers: [...keys, ...file.answers],
    };
  }

  #pageAt(path: string): CopiedSite["pages"][number] | undefined {
    const { pathname } = this.root;
    if (!`${path}/`.startsWith(pathname)) return undefined;
    const names = filesServing(path.slice(pathname.length));
    return names.map((name) => this.site.pages.find(({ file }) => file === name)).find(Boolean);
  }
}

async function load<Data>(root: URL, name: string): Promise<Data> {
  try {
    const response = await fetch(new URL(COPY_FOLDER + name, root), { cache: "no-cache" });
    if (response.ok) return (await response.json()) as Data;
  } catch {
    // A host that is out of reach, and one that answers with a page, need the same advice.
  }
  throw new Error(`${COPY_FOLDER}${name} could not be loaded. Reload the page: your work is kept.`);
}
