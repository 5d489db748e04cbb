import type { StringMeta } from "../segment/strings.js";

/** Adds what another page says of the same string. The first comment and the lowest limit hold. */
export function mergeMeta(known: StringMeta, more: StringMeta): void {
  const { developer_comment: comment, character_limit: limit, tags } = more;
  if (tags) known.tags = [...new Set([...(known.tags ?? []), ...tags])];
  // A copy, as a slice would keep its page's text alive.
  if (comment) known.developer_comment ??= structuredClone(comment);
  if (limit) known.character_limit = Math.min(limit, known.character_limit ?? limit);
}
