// The server and a review copy tell the app the same things of a project.

import { resolve } from "node:path";
import { sendOptions } from "../../browser/remote-options.js";
import type { Settings } from "../../core/segment/options.js";
import { toStringsJSON } from "../../core/segment/strings.js";
import { lineOfSegment } from "../../hosts/html/lines.js";
import type { Template } from "../../hosts/html/template.js";
import type { Project } from "../../project/project.js";
import { isPreformatted } from "../../project/read-site.js";
import { fingerprint } from "../../translations/catalogs/fingerprint.js";
import { codeSource } from "../../translations/codes/code-string.js";
import { readingOfFacts } from "../../translations/codes/element-facts.js";
import { detach } from "../../translations/strings/detached-source.js";
import type { PageString, Session } from "../protocol.js";
import { whereOf } from "../where.js";

export function sessionOf(project: Project, catalogs: Session["catalogs"]): Session {
  const { settings, options, sourceLocale, glossary } = project;
  return {
    id: fingerprint(resolve(project.catalogs.folder)),
    catalogs,
    ...sendOptions(settings),
    baseUrl: options.baseUrl,
    checks: { sourceLocale, glossary, skipChecks: options.skipChecks },
    canDraft: !!options.engine,
  };
}

export function stringsOfPage(template: Template, { spelling }: Settings): PageString[] {
  const described = toStringsJSON(template.groups);
  return Array.from(template.groups, ([key, segments]) => {
    const [first] = segments;
    const reading = readingOfFacts(spelling, first.sourceLocale);
    return {
      key,
      ...described[key],
      coded: codeSource(detach(first, first.string), reading),
      where: whereOf(segments),
      line: lineOfSegment(template, first),
      isPreformatted: segments.every(isPreformatted),
      lang: template.sourceLocale,
    };
  });
}
