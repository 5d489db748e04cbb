import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { CALL_PATH } from "../../browser/crawl/protocol.js";
import { answerCall, type Call } from "../../browser/remote-options.js";
import { messageOf } from "../../core/input-error.js";
import type { Project } from "../../project/project.js";
import { mediaTypeOf } from "../../project/serving/media-types.js";
import { readMarkup, sendFile } from "../../project/serving/replies.js";
import { SiteFiles } from "../../project/serving/site-files.js";

/** Serves the site on loopback. It is the browser's proxy too, and as that it passes nothing on. */
export class CrawlServer {
  readonly files: SiteFiles;
  readonly #project: Project;
  readonly #scripts = new Set<string>();
  // With no listener for "connect", Node closes the tunnels that HTTPS and WebSockets ask for.
  readonly #server = createServer((request, response) => {
    this.#answer(request, response).catch(() => response.destroy());
  });

  constructor(project: Project) {
    this.#project = project;
    this.files = new SiteFiles(project);
  }

  get origin(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`;
  }

  async listen(): Promise<void> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
  }

  close(): void {
    this.#server.close().closeAllConnections();
  }

  /** The code of the script files that the browser has loaded. */
  scripts(): string[] {
    return Array.from(this.#scripts, (path) => readFileSync(path, "utf8"));
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A browser asks its proxy for a whole URL. A request for a bare path is another program's.
    const { origin, pathname } = new URL(request.url ?? "");
    if (origin !== this.origin) return void response.destroy();
    if (pathname === CALL_PATH) return this.#answerCall(request, response);
    if (request.method !== "GET" && request.method !== "HEAD")
      return void response.writeHead(405).end();
    const file = this.files.at(pathname);
    if (!file) return void response.writeHead(404).end();
    const type = mediaTypeOf(file.name);
    if (type === "text/javascript") this.#scripts.add(file.path);
    if (type !== "text/html") return sendFile(request, response, file);
    const html = readMarkup(file);
    response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(html);
  }

  async #answerCall(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const call = (await json(request)) as Call;
    try {
      response.end(JSON.stringify(answerCall(call, this.#project.settings)));
    } catch (error) {
      this.#project.reporter.warn(`${call[0]} failed on "${call[1]}": ${messageOf(error)}`);
      throw error;
    }
  }
}
