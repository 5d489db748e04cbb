/** The part of the Fetch API's `Headers` that every host can give. */
export interface Fields {
  get(name: string): string | null;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  delete(name: string): void;
}

export interface RequestHead {
  method: string;
  /** The path and the query, below `mount`. */
  target: string;
  host: string;
  /** The path at which the application is mounted, without a last slash. */
  mount: string;
  header(name: string): string | undefined;
}

export interface ReplyHead {
  status: number;
  readonly headers: Fields;
  /** The media type is kept apart, because a 304 need not repeat it in its headers. */
  readonly type: string | undefined;
}

export function splitTarget(target: string): [path: string, query: string] {
  const at = target.search(/\?|$/);
  return [target.slice(0, at), target.slice(at)];
}

export function isHTML(type = ""): boolean {
  return /^\s*text\/html\s*(;|$)/i.test(type);
}

export function charsetOf(type = ""): string | undefined {
  return /charset="?([\w:.-]+)/i.exec(type)?.[1];
}

export function isRedirect(status: number): boolean {
  return status >= 300 && status < 400 && status !== 304;
}

export function onlyReads({ method }: RequestHead): boolean {
  return method === "GET" || method === "HEAD";
}

export function addVary(headers: Fields, names: readonly string[]): void {
  const present = headers.get("vary") ?? "";
  const known = present.split(",").map((name) => name.trim().toLowerCase());
  const lacking = names.filter((name) => !known.includes(name.toLowerCase()));
  if (lacking.length && !known.includes("*"))
    headers.set("Vary", [present, ...lacking].filter(Boolean).join(", "));
}
