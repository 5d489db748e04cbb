/** Returns nothing if `text` is not JSON. */
export function parseJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** What lies at `path` in a reply of unknown shape, if anything. */
export function fieldOf(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce<unknown>(
    (parent, name) => (parent as Record<string | number, unknown> | null | undefined)?.[name],
    value,
  );
}

/** The text at `path`, or else "". */
export function textAt(value: unknown, ...path: string[]): string {
  const field = fieldOf(value, ...path);
  return typeof field === "string" ? field : "";
}

/** The list at `path`, or else an empty one. */
export function listAt(value: unknown, ...path: string[]): unknown[] {
  const field = fieldOf(value, ...path);
  return Array.isArray(field) ? field : [];
}
