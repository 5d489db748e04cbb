import type { IncomingMessage, ServerResponse } from "node:http";
import { expectArgument, expectFields, pickFields } from "../arguments/expect.js";
import { messageOf } from "../files/input-error.js";
import { languageTag } from "../locale/tag.js";
import { createSettings, OPTION_TYPES } from "../segment/options.js";
import { CatalogStore } from "./catalog-store.js";
import type { MiddlewareOptions } from "./options.js";
import { MIDDLEWARE_TYPES } from "./options.js";
import { PageCache } from "./page-cache.js";
import { labelReply, translateReply } from "./reply.js";
import { createLocalePicker } from "./request-locale.js";

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

/** For Express and Connect: translates the HTML that later handlers send. */
export function middleware(options: MiddlewareOptions): Middleware {
  expectFields(options, "options", MIDDLEWARE_TYPES);
  expectArgument(!options.catalogs !== !options.token, "options", "either catalogs or a token");
  const settings = createSettings(pickFields(options, OPTION_TYPES));
  const source = languageTag(options.sourceLocale ?? "en");
  const fail = (message: string): void =>
    options.onFailure
      ? options.onFailure(new Error(message))
      : console.warn(`tx-native-dom: ${message}`);
  const store = new CatalogStore(options, fail);
  const cache = new PageCache(settings, options.cacheBytes);
  let { lookups } = store;
  let pickLocale = createLocalePicker([source], options);

  function prepare(request: IncomingMessage, response: ServerResponse & { locals?: object }): void {
    store.refreshIfDue();
    if (lookups !== store.lookups) {
      lookups = store.lookups;
      pickLocale = createLocalePicker([source, ...lookups.keys()], options);
    }
    // Without its query, which may hold a visitor's secrets.
    const [path] = request.url!.split("?");
    const choice = pickLocale(request);
    const { locale } = choice;
    if (response.locals) Object.assign(response.locals, { locale });
    if (locale === source) return labelReply(response, choice);
    const lookUp = lookups.get(locale)!;
    translateReply(
      request,
      response,
      choice,
      (body) => cache.translate(body, locale, lookUp),
      (error) => fail(`${path} was served untranslated: ${messageOf(error)}`),
    );
  }

  return (request, response, next) => {
    if (store.starting)
      return void store.starting.then(() => prepare(request, response)).then(() => next(), next);
    prepare(request, response);
    next();
  };
}
