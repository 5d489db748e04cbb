import { isRecord } from "../../core/expect.js";

/** One key of the configuration file. */
export interface Entry {
  name: string;
  value: unknown;
  comment?: string;
  /** It is written as a comment, for the owner to fill in. */
  isHint?: boolean;
}

/** Keys for the configuration, and the sentences that tell the owner why. */
export interface Advice {
  findings: string[];
  entries: Entry[];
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
  if (Array.isArray(value)) return `[${value.map(formatValue).join(", ")}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(
    ([name, field]) =>
      `${/^[a-z]+$/i.test(name) ? name : JSON.stringify(name)}: ${formatValue(field)}`,
  );
  return `{ ${fields.join(", ")} }`;
}
