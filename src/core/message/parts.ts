// Words that follow each other in a translation are always one part.

export function prependText<T>(parts: (string | T)[], text: string): void {
  const [first] = parts;
  if (typeof first === "string") parts[0] = text + first;
  else parts.unshift(text);
}

export function appendText<T>(parts: (string | T)[], text: string): void {
  const last = parts.at(-1);
  if (typeof last === "string") parts[parts.length - 1] = last + text;
  else parts.push(text);
}
