import { readFileSync, statSync } from "node:fs";
import { about, type Warn } from "../core/input-error.js";
import type { Settings } from "../core/segment/options.js";
import { decodePage } from "../files/decode.js";
import { checkPageSize, Template } from "../hosts/html/template.js";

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
