import { fieldOf, listAt, parseJSON, textAt } from "../../net/json.js";
import type { Reply } from "../../net/request.js";
import { Connection, describeError, HTTPError, type Patience, readJSON } from "../connection.js";

const MEDIA_TYPE = "application/vnd.api+json";

export interface Account {
  host: string;
  token: string;
}

export interface Identifier {
  type: string;
  id: string;
}

/** An object to create. Its type is also its path. */
export interface Creation {
  type: string;
  attributes: Record<string, unknown>;
  relationships: Record<string, Identifier>;
}

/** A client for JSON:API, and for the jobs by which Transifex moves files. */
export class JSONAPI {
  readonly #connect: () => Connection;

  constructor({ host, token }: Account, patience: Patience) {
    const headers = {
      Accept: MEDIA_TYPE,
      Authorization: `Bearer ${token}`,
      "Content-Type": MEDIA_TYPE,
    };
    this.#connect = () => new Connection(host, headers, patience);
  }

  async get({ type, id }: Identifier): Promise<unknown> {
    return dataOf(await this.#connect().send(`/${type}/${id}`));
  }

  /** The objects on all of a collection's pages. */
  async list(path: string): Promise<unknown[]> {
    const connection = this.#connect();
    const objects: unknown[] = [];
    const seen = new Set<string>();
    for (let next = path; next;) {
      if (seen.has(next)) throw new Error("the pages of the list go round in a circle");
      seen.add(next);
      const page = readJSON(await connection.send(next));
      objects.push(...listAt(page, "data"));
      next = textAt(page, "links", "next");
    }
    return objects;
  }

  /** A conflict is not tried again: it means that the object exists. */
  async create(creation: Creation): Promise<unknown> {
    const isFinal = ({ status }: Reply): boolean => status === 409;
    return dataOf(await this.#connect().send(`/${creation.type}`, postOf(creation), { isFinal }));
  }

  async addRelated({ type, id }: Identifier, name: string, data: Identifier[]): Promise<void> {
    const outgoing = { method: "POST", body: JSON.stringify({ data }) };
    const reply = await this.#connect().send(`/${type}/${id}/relationships/${name}`, outgoing);
    if (!reply.ok) throw new HTTPError(reply);
  }

  /** Resolves with the job's `details`, which the service may leave out. */
  async upload(job: Creation): Promise<unknown> {
    const ended = dataOf(await this.#run(job));
    if (textAt(ended, "attributes", "status") !== "succeeded")
      throw new Error("the reply is no job");
    return fieldOf(ended, "attributes", "details");
  }

  /** Resolves with the file's content, to which the job redirects once it is done. */
  async download(job: Creation): Promise<unknown> {
    return readJSON(await this.#run(job));
  }

  async #run(job: Creation): Promise<Reply> {
    const connection = this.#connect();
    const id = textAt(dataOf(await connection.send(`/${job.type}`, postOf(job))), "id");
    if (!id) throw new Error("the reply names no job");
    return connection.poll(`/${job.type}/${encodeURIComponent(id)}`, isPending);
  }
}

/** A job that failed is no HTTP error, so it becomes one here. */
function isPending({ ok, body }: Reply): boolean {
  const attributes = ok ? fieldOf(parseJSON(body), "data", "attributes") : undefined;
  const status = textAt(attributes, "status");
  if (status !== "failed") return status === "pending" || status === "processing";
  const errors = listAt(attributes, "errors").map(describeError);
  throw new Error(["the job failed", ...errors].join(": "));
}

function postOf({ type, attributes, relationships }: Creation): { method: string; body: string } {
  const linkage = Object.entries(relationships).map(([name, data]) => [name, { data }] as const);
  const data = { type, attributes, relationships: Object.fromEntries(linkage) };
  return { method: "POST", body: JSON.stringify({ data }) };
}

function dataOf(reply: Reply): unknown {
  return fieldOf(readJSON(reply), "data");
}

export function relatedId(object: unknown, name: string): string {
  return textAt(object, "relationships", name, "data", "id");
}
