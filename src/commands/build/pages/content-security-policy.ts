import type { Warn } from "../../../core/input-error.js";
import { plannedValue } from "../../../core/plan/planned.js";
import { createTag } from "../../../core/plan/want.js";
import type { PageNode } from "../../../core/tree/node.js";
import { attributeOf, type Outline, subjectOf } from "../../../hosts/html/outline.js";
import { planAttribute } from "../../../hosts/html/plan-element.js";
import type { SourceNode } from "../../../hosts/html/source-node.js";
import { queryOf, type ScriptFile } from "../site/scripts.js";

/** The directives that govern each kind of request. The first that a policy has decides. */
const DIRECTIVES = {
  script: ["script-src-elem", "script-src", "default-src"],
  style: ["style-src-elem", "style-src", "default-src"],
  connect: ["connect-src", "default-src"],
};

type Request = keyof typeof DIRECTIVES;

const HASH = /'sha\d+-/i;

/** Lets the build's own files in under a page's Content Security Policy, or says that it cannot. */
export class PagePolicy {
  readonly #metas: SourceNode[];
  readonly #nonce: { nonce?: string };
  readonly #warn: Warn;

  constructor({ metas, scripts, links }: Outline, warn: Warn) {
    this.#metas = metas.filter((meta) => subjectOf(meta) === "content-security-policy");
    const nonce = [...scripts, ...links].map((node) => attributeOf(node, "nonce")).find(Boolean);
    this.#nonce = nonce ? { nonce } : {};
    this.#warn = warn;
  }

  /** Whether `createScript` can get a script in. */
  get admitsScript(): boolean {
    return this.#metas.every((meta) => {
      const directive = this.#blocking(meta, "script");
      return !directive || HASH.test(directive);
    });
  }

  /** Whether a script needs a tag that states its hash. */
  get needsHash(): boolean {
    return this.#metas.some((meta) => HASH.test(this.#blocking(meta, "script") ?? ""));
  }

  /** Plans the tag. A policy that lists its scripts by their hashes gets this one's too. */
  createScript(script: ScriptFile, root: string, data: Record<string, string>): PageNode {
    const hash = `sha256-${script.digest}`;
    let integrity = {};
    for (const meta of this.#metas) {
      const directive = this.#blocking(meta, "script");
      if (directive && HASH.test(directive)) {
        // The plan may hold the hash of another script already.
        const content = meta.page.attributes.find(({ name }) => name === "content");
        const policy = (content && plannedValue(content)) ?? "";
        if (!policy.includes(hash))
          planAttribute(meta, "content", policy.replace(directive, `$& '${hash}'`));
        integrity = { integrity: hash };
      } else if (directive) this.#warnOf(directive, script.file);
    }
    const src = root + script.file + queryOf(script);
    return createTag("script", { src, ...data, ...this.#nonce, ...integrity });
  }

  createStylesheet(file: string, root: string): PageNode {
    this.expect("style", file);
    return createTag("link", { rel: "stylesheet", href: root + file, ...this.#nonce });
  }

  expect(request: Request, what: string): void {
    for (const meta of this.#metas) {
      const directive = this.#blocking(meta, request);
      if (directive) this.#warnOf(directive, what);
    }
  }

  /** A source that names a host may name the site's own, so it gets the benefit of the doubt. */
  #blocking(meta: SourceNode, request: Request): string | undefined {
    const directives = attributeOf(meta, "content").split(";");
    const directive = DIRECTIVES[request]
      .map((name) => directives.find((text) => wordsOf(text)[0].toLowerCase() === name))
      .find(Boolean);
    if (!directive) return undefined;
    const sources = wordsOf(directive).slice(1);
    if (request !== "connect" && sources.includes(`'nonce-${this.#nonce.nonce}'`)) return undefined;
    const ignoresHosts = request === "script" && /'strict-dynamic'/i.test(directive);
    const allowsSite = sources.some((source) => /^('self'|(?!data:|blob:)[^'])/i.test(source));
    return allowsSite && !ignoresHosts ? undefined : directive.trim();
  }

  #warnOf(directive: string, what: string): void {
    this.#warn(`the ${wordsOf(directive)[0]} of its Content Security Policy blocks ${what}`);
  }
}

function wordsOf(directive: string): string[] {
  return directive.trim().split(/\s+/);
}
