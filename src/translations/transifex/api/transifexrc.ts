import { existsSync, readFileSync } from "node:fs";
import { about } from "../../../core/input-error.js";
import { markedEncoding } from "../../../hosts/html/encoding.js";

export const USUAL_HOST = "https://rest.api.transifex.com";

/** What Transifex's own client has saved for one host. */
export interface SavedAccount {
  host: string;
  token: string;
}

/** The account for `host`, else the one for transifex.com, else the first. */
export function readSavedAccount(path: string, host = USUAL_HOST): SavedAccount | undefined {
  if (!existsSync(path)) return undefined;
  const text = about(path, () => {
    const bytes = readFileSync(path);
    // All that matters in it is ASCII, whatever its comments are saved as.
    return new TextDecoder(markedEncoding(bytes)).decode(bytes);
  });
  const accounts = parseSections(text).flatMap((section) => {
    const token = section.get("token");
    return token ? [{ host: section.get("rest_hostname") || USUAL_HOST, token }] : [];
  });
  const findAt = (wanted: string): SavedAccount | undefined =>
    accounts.find((account) => withoutSlash(account.host) === withoutSlash(wanted));
  return findAt(host) ?? findAt(USUAL_HOST) ?? accounts.at(0);
}

/** The file is INI. Its sections are named by URLs, which npm's `ini` would split at their dots. */
function parseSections(text: string): Map<string, string>[] {
  const sections: Map<string, string>[] = [];
  for (const line of text.split(/\r\n?|\n/)) {
    const setting = /^\s*(\w+)\s*[=:]\s*["']?([^\s"']*)/.exec(line);
    if (setting) sections.at(-1)?.set(setting[1].toLowerCase(), setting[2]);
    else if (/^\s*\[/.test(line)) sections.push(new Map());
  }
  return sections;
}

function withoutSlash(url: string): string {
  return url.replace(/\/+$/, "");
}
