import { readFileSync } from "node:fs";
import { join } from "node:path";
import { about, messageOf } from "../../core/input-error.js";
import { hydratorOf } from "../../generators/survey/hydration.js";
import { outlineOf } from "../../hosts/html/outline.js";
import type { Template } from "../../hosts/html/template.js";
import { inStyle } from "../../hosts/urls/css.js";
import { prepareLinks } from "../../hosts/urls/links.js";
import { encodePath } from "../../hosts/urls/page-files.js";
import { ANY_LOCALE, Routes } from "../../hosts/urls/routes.js";
import { isPageFile } from "../../project/listing.js";
import type { Project } from "../../project/project.js";
import { readPage } from "../../project/read-page.js";
import { withoutOwnTranslation } from "../../project/serving/replies.js";
import { COPY_FOLDER } from "../copy-files.js";
import { withFirstInHead } from "../server/markup.js";
import type { CopyFolder } from "./copy-folder.js";
import { firstTagsOf } from "./page-head.js";
import { PortableUrls } from "./portable-urls.js";

/** Copies the site's files so that they work under any path, and puts the frame's script into each page. */
export class SiteCopier {
  readonly #routes: Routes;
  readonly #files: ReadonlySet<string>;

  constructor(
    private readonly project: Project,
    files: string[],
    private readonly folder: CopyFolder,
  ) {
    this.#routes = new Routes({ baseUrl: project.options.baseUrl });
    this.#files = new Set(files);
  }

  writePage(file: string, template: Template): void {
    const routes = this.#routes;
    const hydrates = !!hydratorOf(outlineOf(template.root));
    prepareLinks(template.root, this.#urlsOf(file, hydrates))(ANY_LOCALE);
    const needs = hydrates ? ` data-scripts-need="${routes.root.pathname}"` : "";
    const script = `<script src="${routes.rootFrom(file)}${COPY_FOLDER}frame.js"${needs}></script>`;
    const tags = firstTagsOf(file) + script;
    const html = withFirstInHead(withoutOwnTranslation(template.write()), tags);
    // The byte order mark says UTF-8, whatever the page or its host declares.
    this.folder.write(file, html.replace(/^\ufeff?/, "\ufeff"));
  }

  /** Copies a file that is no page in the source language. */
  writeOther(file: string): void {
    const { site, settings, reporter } = this.project;
    const path = join(site, file);
    if (/\.css$/i.test(file)) return this.#writeStyle(file, path);
    if (!isPageFile(file)) return this.folder.copy(file, path);
    let template: Template;
    try {
      ({ template } = readPage(path, settings, () => {}));
    } catch (error) {
      return reporter.warn(`left out of the copy: ${messageOf(error)}`);
    }
    this.writePage(file, template);
  }

  /** Only the URLs change, so a sheet in any encoding keeps its other bytes. */
  #writeStyle(file: string, path: string): void {
    const bytes = about(path, () => readFileSync(path));
    const encoding = Buffer.from(bytes.toString()).equals(bytes) ? "utf8" : "latin1";
    const urls = this.#urlsOf(file);
    const css = inStyle(
      bytes.toString(encoding),
      (url) => urls.relocate(url, "asset"),
      () => true,
    );
    this.folder.write(file, Buffer.from(css, encoding));
  }

  #urlsOf(file: string, keepsLinks = false): PortableUrls {
    const from = new URL(this.#routes.root.href + encodePath(file));
    return new PortableUrls(this.#routes, this.#files, from, keepsLinks);
  }
}
