import { A_LIST, expectArgument, expectFields } from "../expect.js";
import { sourceKey } from "../keys/source-key.js";
import { append } from "../lists.js";
import type { Settings } from "./options.js";
import { splitList } from "./scope.js";
import type { Segment } from "./segment.js";
import type { Walk } from "./walk.js";

export interface StringMeta {
  context?: string;
  developer_comment?: string;
  character_limit?: number;
  tags?: string[];
  occurrences?: string[];
}

/** Source strings by key, as Transifex Native takes them. */
export type StringsJSON = Record<string, { string: string; meta: StringMeta }>;

/** Metadata to add to every string. */
export interface ExtraMeta {
  tags?: readonly string[];
  occurrences?: readonly string[];
}

/** The dates have no keys, but are translated with the strings around them. */
export type KeyedSegments = Map<string, Segment[]> & { dates?: Segment[] };

export function groupByKey(
  { segments, dates }: Walk,
  settings: Settings,
  groups: KeyedSegments = new Map(),
): KeyedSegments {
  for (const date of dates) groups.dates = append(groups.dates, date);
  const makeKey = settings.key ?? sourceKey;
  for (const segment of segments) {
    const { string, described } = segment;
    const key = described?.key?.trim() || makeKey(string, segment.scope.context || undefined);
    expectArgument(typeof key === "string", "the result of options.key", "a string");
    const group = append(groups.get(key), segment);
    if (group.length === 1) groups.set(key, group);
    else if (group[0].string !== string) {
      settings.warn(`the key "${key}" names two strings: "${group[0].string}" and "${string}"`);
    }
    if (described?.charlimit != null && !limitOf(segment)) {
      settings.warn(
        `tx-charlimit="${described.charlimit}" on "${string}" is not a positive number`,
      );
    }
  }
  return groups;
}

export function limitOf({ described }: Segment): number | undefined {
  const limit = Number(described?.charlimit);
  return Number.isInteger(limit) && limit > 0 ? limit : undefined;
}

export function toStringsJSON(groups: KeyedSegments, extra: ExtraMeta = {}): StringsJSON {
  expectFields(extra, "extra", { tags: A_LIST, occurrences: A_LIST });
  const extraTags = splitList(extra.tags?.join());
  // Without a prototype while it is filled, so that "__proto__" is a key like any other.
  const json = Object.create(null) as StringsJSON;
  groups.forEach((segments, key) => {
    const { string, scope } = segments[0];
    const meta: StringMeta = {};
    let tags: string[] = [];
    if (scope.context) meta.context = scope.context;
    for (const segment of segments) {
      if (segment.scope.tags.length) tags = [...new Set([...tags, ...segment.scope.tags])];
      if (!segment.described) continue;
      const comment = segment.described.comment?.trim();
      const limit = limitOf(segment);
      if (comment) meta.developer_comment ??= comment;
      if (limit) meta.character_limit = Math.min(limit, meta.character_limit ?? limit);
    }
    if (tags.length || extraTags.length) meta.tags = [...new Set([...tags, ...extraTags])];
    if (extra.occurrences?.length) meta.occurrences = [...new Set(extra.occurrences)];
    json[key] = { string, meta };
  });
  return Object.setPrototypeOf(json, Object.prototype) as StringsJSON;
}
