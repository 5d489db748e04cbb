import type { Translations } from "../../core/keys/lookup.js";
import { announceErrors, createLanguage, type Report } from "../../core/plan/translate.js";
import { createSettings, type Options } from "../../core/segment/options.js";
import { type ExtraMeta, type StringsJSON, toStringsJSON } from "../../core/segment/strings.js";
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
