import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError, messageOf } from "../../core/input-error.js";
import type { Project } from "../../project/project.js";
import { mediaTypeOf } from "../../project/serving/media-types.js";
import { SiteFiles } from "../../project/serving/site-files.js";
import { EDITOR_PATH, type Handlers, type ServerActions } from "../protocol.js";
import { createHandlers } from "./actions.js";
import { checkRequest, HttpError } from "./guards.js";
import { ASSETS, readAsset } from "./markup.js";
import { isAction, readRequest } from "./requests.js";
import { serveSite } from "./serve-site.js";

const FIRST_PORT = 4400;
const PORTS_TRIED = 20;

const HEADERS = new Map([
  // One address has several answers, and any file may be edited.
  ["cache-control", "no-store"],
  ["content-security-policy", "frame-ancestors 'self'"],
  ["cross-origin-resource-policy", "same-origin"],
]);

/** Serves the site and its editor on loopback, until the process ends. */
export async function startEditor(
  project: Project,
): Promise<{ url: string; pages: number; locales: string[] }> {
  const { port } = project.options;
  const locales = project.catalogs.requireLocales();
  const files = new SiteFiles(project);
  const pages = files.listPages().length;
  if (!pages) throw new InputError(`${project.site}: there is no HTML page to read`);
  // A glossary that cannot be read is told here, and not in the browser.
  project.checker(locales[0]);
  const server = createServer();
  await listen(
    server,
    port === undefined ? Array.from({ length: PORTS_TRIED }, (_, at) => FIRST_PORT + at) : [port],
  );
  const handlers = createHandlers(project, files);
  server.on("request", (request: IncomingMessage, response: ServerResponse) => {
    response.setHeaders(HEADERS);
    answer(request, response, files, handlers).catch((error) => sendError(response, error));
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${files.rootPath}`;
  return { url, pages, locales };
}

async function listen(server: Server, ports: number[]): Promise<void> {
  for (const port of ports) {
    try {
      await once(server.listen(port, "127.0.0.1"), "listening");
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
  throw new InputError(`port ${ports[0]} is in use; name another with --port`);
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  files: SiteFiles,
  handlers: Handlers<ServerActions>,
): Promise<void> {
  checkRequest(request);
  if (!request.url?.startsWith("/")) throw new HttpError(400, "this is not a path");
  const url = new URL(`http://localhost${request.url}`);
  const own = url.pathname.startsWith(EDITOR_PATH) ? url.pathname.slice(EDITOR_PATH.length) : "";
  if (request.method === "POST" && isAction(own)) {
    const handler: (request: never) => unknown = handlers[own];
    const reply = await handler((await readRequest(request, own)) as never);
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(reply));
  } else if (request.method !== "GET" && request.method !== "HEAD") {
    throw new HttpError(405, "txdom dev serves files, and runs none of the site's server code");
  } else if (ASSETS.includes(own)) {
    const content = readAsset(own);
    response.writeHead(200, { "content-type": `${mediaTypeOf(own)}; charset=utf-8` }).end(content);
  } else await serveSite(request, response, url, files);
}

function sendError(response: ServerResponse, error: unknown): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  response.writeHead(error instanceof HttpError ? error.status : 500, {
    "content-type": "text/plain; charset=utf-8",
    "x-content-type-options": "nosniff",
  });
  response.end(messageOf(error));
}
