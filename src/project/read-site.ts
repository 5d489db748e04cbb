import { about, messageOf } from "../core/input-error.js";
import { isSubmittedLabel } from "../core/plan/forms.js";
import type { Settings } from "../core/segment/options.js";
import type { Segment } from "../core/segment/segment.js";
import type { StringMeta, StringsJSON } from "../core/segment/strings.js";
import { limitOf, toStringsJSON } from "../core/segment/strings.js";
import { Role } from "../core/tree/roles.js";
import { lineOfOffset, lineOfSegment } from "../hosts/html/lines.js";
import type { Template } from "../hosts/html/template.js";
import { noteDecoration } from "../translations/strings/decoration.js";
import { detach } from "../translations/strings/detached-source.js";
import { isInFormula } from "../translations/strings/in-formula.js";
import { SiteString } from "../translations/strings/site-string.js";
import { readPage } from "./read-page.js";
import type { Reporter } from "./reporter.js";
import { feedTitlesOf, openLinked, templateOfPassage } from "./resources/linked.js";
import { templateOfStrings } from "./resources/resource.js";

export interface SiteStrings {
  /** By key, in the order of the pages. */
  strings: Map<string, SiteString>;
  /** Every page was read. */
  isComplete: boolean;
}

export interface ReadOptions {
  /** The strings that belong to no page. */
  extra?: StringsJSON;
  /** The paths of feeds and manifests. With this, the titles of links to feeds are strings too. */
  linked?: readonly string[];
  /** These are added to every string of a page. */
  tags?: readonly string[];
  /**
   * Whether translations of a string will be checked against its pages, as by default they are.
   * That takes a copy of its segments, which costs as much as finding them.
   */
  willCheck?: (string: SiteString) => boolean;
  /** This sees each page while it is open. Whatever it keeps of the template keeps the page alive. */
  onPage?: (path: string, template: Template) => void;
}

/** The one reader of a site. It parses each page once, and keeps nothing that holds on to a page. */
export function readSite(
  paths: readonly string[],
  settings: Settings,
  reporter: Reporter,
  { extra = {}, linked, tags, willCheck = () => true, onPage }: ReadOptions = {},
): SiteStrings {
  const strings = new Map<string, SiteString>();

  function addPage(path: string): void {
    const { template } = readPage(path, settings, reporter.warn);
    onPage?.(path, template);
    add(path, template, (segment) => lineOfSegment(template, segment));
    for (const { strings, element } of linked ? feedTitlesOf(template) : [])
      add(path, templateOfStrings(strings, settings), () => lineOfOffset(template, element.start));
  }

  function add(path: string, template: Template, lineOf: (segment: Segment) => number): void {
    const ofPage = toStringsJSON(template.groups, { tags });
    const lang = structuredClone(template.sourceLocale);
    let previous: SiteString | undefined;
    let wasNew = false;
    for (const [key, segments] of template.groups) {
      const known = strings.get(key);
      const string = known ?? createString(key, ofPage[key], settings);
      if (known) mergeMeta(known.meta, ofPage[key].meta);
      else {
        strings.set(string.key, string);
        string.previous = previous;
        string.lang = lang;
      }
      if (previous && wasNew) previous.next = string;
      previous = string;
      wasNew = !known;

      const lines = segments.map(lineOf);
      if (string.string !== segments[0].string) {
        const both = `"${string.string}" and "${segments[0].string}"`;
        reporter.warn(`${path}:${lines[0]}: the key "${key}" names two strings: ${both}`);
      }
      const isChecked = known ? known.uses.length > 0 : willCheck(string);
      for (const line of new Set(lines)) string.places.push({ path, line });
      if (!known || string.isFormula) string.isFormula = segments.every(isInFormula);
      segments.forEach((segment, at) => {
        const place = { path, line: lines[at] };
        if (isChecked)
          string.addUse({ source: detach(segment, string.string), limit: limitOf(segment), place });
        if (isSubmittedLabel(segment)) string.submittedAt ??= place;
        if (settings.lean) noteDecoration(string.decoration, segment);
        string.isPreformatted &&= isPreformatted(segment);
      });
    }
  }

  let isComplete = true;
  paths.forEach((path, at) => {
    try {
      addPage(path);
    } catch (error) {
      isComplete = false;
      reporter.fail(messageOf(error));
    }
    reporter.progress(`${at + 1} of ${paths.length} pages`);
  });
  for (const path of linked ?? []) {
    const resource = openLinked(path, reporter.warn);
    isComplete &&= !!resource;
    for (const passage of resource?.strings ?? []) {
      const template = about(path, () => templateOfPassage(passage, settings));
      add(path, template, (segment) => passage.line + lineOfSegment(template, segment) - 1);
    }
  }
  for (const [key, source] of Object.entries(extra)) {
    if (!strings.has(key)) strings.set(key, SiteString.withoutPage(key, source, settings.spelling));
  }
  return { strings, isComplete };
}

/** A slice of a page's text keeps the whole text alive, so each is copied. */
function createString(key: string, source: StringsJSON[string], settings: Settings): SiteString {
  const string = structuredClone(source.string);
  const meta = Object.keys(source.meta).length ? structuredClone(source.meta) : source.meta;
  const ownKey = key === string ? string : structuredClone(key);
  return new SiteString(ownKey, string, meta, settings.spelling);
}

/** Adds what another page says of the same string. The first comment and the lowest limit hold. */
function mergeMeta(known: StringMeta, more: StringMeta): void {
  const { developer_comment: comment, character_limit: limit, tags } = more;
  if (tags) known.tags = [...new Set([...(known.tags ?? []), ...tags])];
  if (comment) known.developer_comment ??= structuredClone(comment);
  if (limit) known.character_limit = Math.min(limit, known.character_limit ?? limit);
}

export function isPreformatted({ scope, attributeName }: Segment): boolean {
  return !attributeName && !!(scope.mode & Role.Preformatted);
}
