// A page with a nonce or a form's token differs on every request, so its content never finds it in the
// cache. With marks in place of those values it is the same each time. That page is translated and
// cached, and each reply gets its own values back:
//
//   <script nonce="r4nd0mV4lu3">  ─►  <script nonce="~mark~0~">  ─►  translated once  ─►  r4nd0mV4lu3

import { hash, randomBytes } from "node:crypto";
import type { Segment } from "../../core/segment/segment.js";
import type { Template } from "../../hosts/html/template.js";
import { type PageBody, PageCache, type PageVariant } from "../http/page-cache.js";

/**
 * Group 2 is a quoted value that follows a telling name, as in `nonce="…"`, `'nonce-…'`,
 * `csrfToken: "…"` or `name="_token" value="…"`. Its characters are never escaped in HTML or JSON.
 */
const TOKEN =
  /('nonce-|(?:nonce|token|[cx]srf)[\w-]{0,40}["']?(?: ?[=:] ?|[^<>]{0,40}?\s(?:value|content)=)["'])([\w+/=.-]{8,})(?=["'])/gi;

/** It is random, so that neither a page nor a translation can spell it and be given a token. */
const MARK = `~mark${randomBytes(12).toString("hex")}~`;
const MARKED = RegExp(`${MARK}(\\d+)~`, "g");

class MaskedPage implements PageBody {
  readonly id: string;

  constructor(readonly html: string) {
    this.id = hash("sha256", html, "base64");
  }

  read(): string {
    return this.html;
  }

  encode(html: string): Uint8Array {
    return Buffer.from(html);
  }
}

export class MaskingCache extends PageCache {
  protected override translate(page: PageBody, variant: PageVariant): string {
    if (page instanceof MaskedPage) return this.#translateMasked(page, variant);
    const html = page.read((message) => this.settings.warn(message));
    const tokens: string[] = [];
    const mask = (_: string, before: string, token: string): string =>
      `${before}${MARK}${tokens.push(token) - 1}~`;
    const masked = html.replace(TOKEN, mask);
    const shared = tokens.length ? this.render(new MaskedPage(masked), variant).bytes : undefined;
    if (!shared?.length) return super.translate({ ...page, read: () => html }, variant);
    const translated = new TextDecoder("utf-8", { ignoreBOM: true }).decode(shared);
    return translated.replace(MARKED, (_, index: string) => tokens[+index]);
  }

  /** A page that cannot be masked is cached as empty, so that it is tried only once. */
  #translateMasked(page: MaskedPage, variant: PageVariant): string {
    const template = this.compile(page);
    return hasMarkInString(template) ? "" : super.translate(page, variant, template);
  }
}

/** What looked like a token may be a part of a sentence, whose key needs the real text. */
function hasMarkInString({ groups }: Template): boolean {
  const hasMark = ({ string, variables }: Segment): boolean =>
    string.includes(MARK) || variables.some((variable) => variable?.parsed?.includes(MARK));
  return groups.values().some((segments) => segments.some(hasMark));
}
