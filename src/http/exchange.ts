import { answerConditions } from "./conditions.js";
import type { ReplyHead, RequestHead } from "./message.js";
import { addVary, isHTML, isRedirect } from "./message.js";
import type { Edition, FinishedPage, SourcePage } from "./page-cache.js";
import type { RequestKind } from "./request-kind.js";
import { mayBePage } from "./request-kind.js";
import type { Choice } from "./request-locale.js";

/** They describe the source's bytes. */
const OUTDATED = [
  ...["ETag", "Last-Modified", "Accept-Ranges", "Content-Length", "Content-Location"],
  ...["Content-MD5", "Content-Digest", "Repr-Digest", "Digest"],
];

/** How one request is to be answered. */
export interface Terms {
  request: RequestHead;
  kind: RequestKind;
  choice: Choice;
  edition: Edition;
  sourceLocale: string;
  /** The visitor would get another page, had every catalog loaded. */
  isStopgap: boolean;
  render(page: SourcePage): FinishedPage;
  fail(error: unknown): void;
}

/** The rules of RFC 9110 and 9111 for one request and its reply, whatever the host. */
export class Exchange {
  readonly request: RequestHead;
  readonly kind: RequestKind;
  readonly locale: string;
  /** The path and query for the handler. */
  readonly target: string;
  /** A page will differ from the handler's, so its validators and ranges are not the handler's. */
  readonly changesPages: boolean;
  readonly #terms: Terms;

  constructor(terms: Terms) {
    const { request, kind, choice, edition } = terms;
    this.#terms = terms;
    this.request = request;
    this.kind = kind;
    this.locale = choice.locale;
    this.target = edition.prefix?.target ?? request.target;
    this.changesPages = edition.lookups.length > 0 || !!edition.prefix;
  }

  /** Whether a reply is a page, or speaks of one. */
  isAboutPage({ status, type }: ReplyHead): boolean {
    const hidesType =
      status === 416 || (status === 304 && !type) || /^multipart\/byteranges/i.test(type ?? "");
    return hidesType ? mayBePage(this.kind) : isHTML(type);
  }

  /** Any other reply goes out untouched. A handler may redirect by the locale. */
  concerns(reply: ReplyHead): boolean {
    return this.isAboutPage(reply) || isRedirect(reply.status);
  }

  /** Sets the headers of a reply that concerns it, and tells whether `finish` needs the body. */
  review(reply: ReplyHead): boolean {
    const { choice, edition, isStopgap } = this.#terms;
    const { status, headers, type } = reply;
    addVary(headers, choice.vary);
    if (choice.cookie && !setsCookie(reply, choice.cookie))
      headers.append("Set-Cookie", choice.cookie);
    edition.prefix?.keepInHeaders(reply);
    // A cache would keep the source language under the locale's name.
    if (isStopgap || (this.changesPages && status === 206))
      headers.set("Cache-Control", "no-store");
    if (!isHTML(type)) return false;
    const isDownload = /^\s*attachment/i.test(headers.get("content-disposition") ?? "");
    if (this.changesPages && !isDownload && ![204, 205, 206, 304].includes(status)) return true;
    this.#labelSource(reply);
    return false;
  }

  /** Gives the body to send in place of `page` and sets the headers to match, unless that fails. */
  finish(reply: ReplyHead, page: SourcePage): Uint8Array | undefined {
    let finished: FinishedPage;
    try {
      finished = this.#terms.render(page);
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

  /** The handler's page goes out as it is. */
  giveUp(reply: ReplyHead, error: unknown): void {
    this.#labelSource(reply);
    this.#terms.fail(error);
  }

  #labelSource({ headers }: ReplyHead): void {
    if (headers.get("content-language") === null)
      headers.set("Content-Language", this.#terms.sourceLocale);
  }

  #labelChanged(reply: ReplyHead): void {
    const { locale, lookups } = this.#terms.edition;
    for (const name of OUTDATED) reply.headers.delete(name);
    if (lookups.length) reply.headers.set("Content-Language", locale);
    else this.#labelSource(reply);
  }
}

/** Whether the handler sets the same cookie itself. */
function setsCookie({ headers }: ReplyHead, cookie: string): boolean {
  const start = cookie.slice(0, cookie.indexOf("=") + 1);
  return `, ${headers.get("set-cookie")}`.includes(`, ${start}`);
}
