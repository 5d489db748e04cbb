/** One key of the configuration file. */
export interface Entry {
  name: string;
  value: unknown;
  comment?: string;
  /** It is written as a comment, for the owner to fill in. */
  isHint?: boolean;
}

export function formatConfig(entries: Entry[]): string {
  const lines = entries.flatMap(({ name, value, comment, isHint }) => [
    ...(comment ? [`// ${comment}`] : []),
    `${isHint ? "// " : ""}${name}: ${formatValue(value)},`,
  ]);
  return [
    '/** @type {import("tx-native-dom/config").Config} */',
    "export default {",
    ...lines.map((line) => `  ${line}`),
    "};",
    "",
  ].join("\n");
}

function formatValue(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(formatValue).join(", ")}]` : JSON.stringify(value);
}
