import { answerConditions } from "./conditions.js";
import { addVary, isHTML, isRedirect, type ReplyHead, type RequestHead } from "./message.js";
import type { FinishedPage, PageBody, PageVariant } from "./page-cache.js";
import { mayBePage, type RequestKind } from "./request-kind.js";
import type { LocaleChoice } from "./request-locale.js";
import type { Redirect } from "./site-routes.js";

/** These headers describe the source's bytes, and would be wrong for a translated page. */
const OUTDATED = [
  ...["ETag", "Last-Modified", "Accept-Ranges", "Content-Length", "Content-Location"],
  ...["Content-MD5", "Content-Digest", "Repr-Digest", "Digest"],
];

/** A CDN that finds its own field ignores `Cache-Control` (RFC 9213, 2.2). */
const FOR_CDNS = [
  ...["CDN-Cache-Control", "Cloudflare-CDN-Cache-Control", "Netlify-CDN-Cache-Control"],
  ...["Vercel-CDN-Cache-Control", "Surrogate-Control", "Edge-Control", "X-Accel-Expires"],
];

export interface ExchangeInit {
  request: RequestHead;
  kind: RequestKind;
  choice: LocaleChoice;
  variant: PageVariant;
  sourceLocale: string;
  /** A catalog failed to load, so the visitor gets another language than the one asked for. */
  isFallback: boolean;
  render(page: PageBody): FinishedPage;
  fail(error: unknown): void;
}

/** Applies the rules of RFC 9110 and 9111 to one request and its reply, on any host. */
export class Exchange {
  readonly request: RequestHead;
  readonly kind: RequestKind;
  readonly locale: string;
  /** The path and query for the handler. */
  readonly target: string;
  /** Pages will be changed, so the handler's validators and ranges do not apply to them. */
  readonly changesPages: boolean;
  /** With this, the handler is not asked. */
  readonly redirect: Redirect | undefined;
  readonly #init: ExchangeInit;

  constructor(init: ExchangeInit) {
    const { request, kind, choice, variant } = init;
    this.#init = init;
    this.request = request;
    this.kind = kind;
    this.redirect = choice.redirect;
    this.locale = choice.locale;
    this.target = variant.prefix?.target ?? request.target;
    this.changesPages = variant.lookups.length > 0 || !!variant.prefix;
  }

  /** Tells whether a reply is a page, or is a 304 or a range reply that may be about one. */
  isAboutPage({ status, type }: ReplyHead): boolean {
    const hidesType =
      status === 416 || (status === 304 && !type) || /^multipart\/byteranges/i.test(type ?? "");
    return hidesType ? mayBePage(this.kind) : isHTML(type);
  }

  /** Only pages, redirects and cookies are touched. A handler may choose a redirect by the locale. */
  concerns(reply: ReplyHead): boolean {
    const hasCookie = !!this.#init.variant.prefix && reply.headers.get("set-cookie") !== null;
    return hasCookie || this.#isPageOrRedirect(reply);
  }

  /** Sets the reply's headers, and tells whether its body must be passed to `finish`. */
  review(reply: ReplyHead): boolean {
    const { choice, variant, isFallback } = this.#init;
    const { status, headers, type } = reply;
    variant.prefix?.keepCookies(reply);
    if (!this.#isPageOrRedirect(reply)) return false;
    addVary(headers, choice.vary);
    if (choice.cookie && !setsCookie(reply, choice.cookie))
      headers.append("Set-Cookie", choice.cookie);
    variant.prefix?.keepInHeaders(reply);
    // A cache must not store the source language as this locale's variant.
    if (isFallback || (this.changesPages && status === 206)) {
      headers.set("Cache-Control", "no-store");
      for (const name of FOR_CDNS) headers.delete(name);
    }
    if (!isHTML(type)) return false;
    const isDownload = /^\s*attachment/i.test(headers.get("content-disposition") ?? "");
    if (this.changesPages && !isDownload && ![204, 205, 206, 304].includes(status)) return true;
    this.#labelSource(reply);
    return false;
  }

  /** Returns the translated body and sets the headers to match. On failure it returns nothing. */
  finish(reply: ReplyHead, page: PageBody): Uint8Array | undefined {
    let finished: FinishedPage;
    try {
      finished = this.#init.render(page);
    } catch (error) {
      this.giveUp(reply, error);
      return undefined;
    }
    const { headers } = reply;
    this.#labelChanged(reply);
    headers.set("ETag", finished.etag);
    if (answerConditions(this.request, reply)) return new Uint8Array();
    headers.set("Content-Type", "text/html; charset=utf-8");
    if (this.request.method === "HEAD") headers.delete("Trailer");
    // In HTTP/1.1, trailers need chunks.
    if (headers.get("trailer") === null) {
      headers.delete("Transfer-Encoding");
      headers.set("Content-Length", `${finished.bytes.length}`);
    }
    return finished.bytes;
  }

  /** A reply to HEAD may leave out what only the content would tell (RFC 9110, 9.3.2). */
  finishEmpty(reply: ReplyHead): void {
    if (this.request.method === "HEAD") this.#labelChanged(reply);
  }

  /** Reports the error, and lets the handler's page go out as it is. */
  giveUp(reply: ReplyHead, error: unknown): void {
    this.#labelSource(reply);
    this.#init.fail(error);
  }

  #isPageOrRedirect(reply: ReplyHead): boolean {
    return this.isAboutPage(reply) || isRedirect(reply.status);
  }

  #labelSource({ headers }: ReplyHead): void {
    if (headers.get("content-language") === null)
      headers.set("Content-Language", this.#init.sourceLocale);
  }

  #labelChanged(reply: ReplyHead): void {
    const { locale, lookups } = this.#init.variant;
    for (const name of OUTDATED) reply.headers.delete(name);
    if (lookups.length) reply.headers.set("Content-Language", locale);
    else this.#labelSource(reply);
  }
}

/** Tells whether the handler sets the same cookie itself. */
function setsCookie({ headers }: ReplyHead, cookie: string): boolean {
  const start = cookie.slice(0, cookie.indexOf("=") + 1);
  return `, ${headers.get("set-cookie")}`.includes(`, ${start}`);
}
