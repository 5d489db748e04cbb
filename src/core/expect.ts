export function expectArgument(isValid: unknown, name: string, expected: string): asserts isValid {
  if (!isValid) throw new TypeError(`tx-native-dom: ${name} must be ${expected}`);
}

/** Accepts an object to read by key, but no array, `Map` or promise that was not awaited. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return /(Object|Module)]/.test({}.toString.call(value));
}

export type Expectation = [isValid: (value: unknown) => boolean, description: string];

export const A_LIST: Expectation = [
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
  "an array of strings",
];
export const A_STRING: Expectation = [(value) => typeof value === "string", "a string"];
export const A_FUNCTION: Expectation = [(value) => typeof value === "function", "a function"];
export const A_BOOLEAN: Expectation = [(value) => typeof value === "boolean", "a boolean"];

export function expectFields(
  fields: unknown,
  name: string,
  expectations: Record<string, Expectation>,
): void {
  expectArgument(isRecord(fields), name, "an object");
  const known = Object.keys(expectations);
  for (const field of Object.keys(fields)) {
    expectArgument(known.includes(field), `"${field}" in ${name}`, `one of ${known.join(", ")}`);
  }
  for (const field of known) {
    const [isValid, description] = expectations[field];
    const value = fields[field];
    expectArgument(value === undefined || isValid(value), `${name}.${field}`, description);
  }
}

/** Copies the fields that `expectations` names, including inherited ones. */
export function pickFields(fields: object, expectations: object): object {
  return Object.fromEntries(Object.keys(expectations).map((name) => [name, fields[name as never]]));
}
