import { createHash } from "node:crypto";

/** A draft is marked with this hash of its text, so that an edit by hand makes it a translation. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 12);
}
