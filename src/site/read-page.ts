import { readFileSync, statSync } from "node:fs";
import { decodePage } from "../files/decode.js";
import type { Warn } from "../files/input-error.js";
import { about, messageOf } from "../files/input-error.js";
import { checkPageSize, Template } from "../html/template.js";
import type { Settings } from "../segment/options.js";

/** Where the work on a site tells how it goes. */
export interface Reporter {
  warn: Warn;
  /** Something could not be done, but the work goes on. */
  fail(message: string): void;
  progress(done: number, total: number): void;
}

export function readPage(
  path: string,
  settings: Settings,
  warn: Warn,
): { bytes: Buffer; template: Template } {
  const warnOfPage: Warn = (message) => warn(`${path}: ${message}`);
  return about(path, () => {
    checkPageSize(statSync(path).size);
    const bytes = readFileSync(path);
    return {
      bytes,
      template: new Template(decodePage(bytes, warnOfPage), { ...settings, warn: warnOfPage }),
    };
  });
}

/** Visits each page that can be read, and tells whether all could. */
export function eachPage(
  paths: string[],
  settings: Settings,
  reporter: Reporter,
  visit: (template: Template, path: string) => void,
): boolean {
  let isComplete = true;
  paths.forEach((path, at) => {
    try {
      visit(readPage(path, settings, reporter.warn).template, path);
    } catch (error) {
      isComplete = false;
      reporter.fail(messageOf(error));
    }
    reporter.progress(at + 1, paths.length);
  });
  return isComplete;
}
