import { md5 } from "./md5.js";

/** The MD5 key that older Transifex Native projects use. */
export function hashedKey(string: string, context?: string): string {
  return md5(`5:${string}:${(context ?? "").replaceAll(",", ":")}`);
}
