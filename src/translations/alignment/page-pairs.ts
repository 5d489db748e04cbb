import { type Edition, withoutLocale } from "./edition.js";

export type Evidence = "path" | "hreflang" | "links" | "structure";

/** Gives a link one spelling for both editions. */
export type LinkSpeller = (url: string) => string;

/** Which page of the copy translates which page of the source, as far as that is known yet. */
export class PagePairs {
  /** By the copy's file. */
  readonly found = new Map<string, { page: string; by: Evidence }>();
  readonly #taken = new Set<string>();

  constructor(
    readonly source: Edition,
    readonly copy: Edition,
  ) {}

  get freePages(): string[] {
    return [...this.source.pages.keys()].filter((page) => !this.#taken.has(page));
  }

  get freeFiles(): string[] {
    return [...this.copy.pages.keys()].filter((file) => !this.found.has(file));
  }

  isFree(page: string, file: string): boolean {
    return this.source.pages.has(page) && !this.#taken.has(page) && !this.found.has(file);
  }

  add(page: string, file: string, by: Evidence): void {
    this.found.set(file, { page, by });
    this.#taken.add(page);
  }

  /** `file` is a page of `edition`. A link to a page of the copy is spelled as that page's source. */
  linksIn(edition: Edition, file: string): LinkSpeller {
    const known = new Map<string, string>();
    return (url) => {
      const spelled = known.get(url) ?? this.#spell(url, edition, file);
      known.set(url, spelled);
      return spelled;
    };
  }

  #spell(text: string, edition: Edition, file: string): string {
    const url = edition.resolve(text, file);
    if (!url) return text;
    const path = withoutLocale(url.pathname, edition.locale);
    if (!edition.isOwn(url)) return url.host + path + url.search + url.hash;
    const own = edition.pageAt(url);
    const page = edition === this.source ? own : own && this.found.get(own)?.page;
    // Each edition may have its own folder of images, so any other file goes by its name alone.
    const name = page ?? own ?? this.source.pageAt(url) ?? path.replace(/^.*\/(?=.)/, "");
    return name + url.hash;
  }
}
