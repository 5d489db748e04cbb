import type { Translations } from "../keys/lookup.js";
import type { Report } from "../plan/translate.js";
import { announceErrors, createLanguage } from "../plan/translate.js";
import type { Options } from "../segment/options.js";
import { createSettings } from "../segment/options.js";
import type { ExtraMeta, StringsJSON } from "../segment/strings.js";
import { toStringsJSON } from "../segment/strings.js";
import { Template } from "./template.js";

export interface CompiledHTML {
  getStringsJSON(extra?: ExtraMeta): StringsJSON;
  render(locale: string, translations: Translations): Report & { html: string };
}

/** Parses and segments a page or a fragment once, for any number of locales. */
export function compileHTML(html: string, options?: Options): CompiledHTML {
  const settings = createSettings(options);
  const template = new Template(html, settings);
  return {
    getStringsJSON: (extra) => toStringsJSON(template.groups, extra),
    render(locale, translations) {
      const report = template.plan(createLanguage(locale, translations));
      const html = template.write();
      announceErrors(report, locale, settings);
      return { ...report, html };
    },
  };
}

export function translateHTML(
  html: string,
  locale: string,
  translations: Translations,
  options?: Options,
): string {
  return compileHTML(html, options).render(locale, translations).html;
}
