import { once } from "node:events";
import { readFileSync } from "node:fs";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { createServer } from "node:http";
import { InputError, messageOf } from "../../files/input-error.js";
import { EDITOR_PATH } from "../protocol.js";
import type { Handlers, Project } from "./actions.js";
import { createHandlers } from "./actions.js";
import { checkRequest, HttpError } from "./guards.js";
import { mediaTypeOf } from "./media-types.js";
import { isAction, readRequest } from "./requests.js";
import { serveSite } from "./serve-site.js";

const ASSETS = new Set(["app.js", "app.css", "frame.js", "icon.svg"]);

const HEADERS = new Map([
  // One address has several answers, and any file may be edited.
  ["cache-control", "no-store"],
  ["content-security-policy", "frame-ancestors 'self'"],
  ["cross-origin-resource-policy", "same-origin"],
]);

/** Serves the site and its editor on loopback, at the first of `ports` that is free. */
export async function startServer(project: Project, ports: number[]): Promise<Server> {
  const server = createServer();
  await listen(server, ports);
  const handlers = createHandlers(project);
  return server.on("request", (request: IncomingMessage, response: ServerResponse) => {
    response.setHeaders(HEADERS);
    answer(request, response, project, handlers).catch((error) => sendError(response, error));
  });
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
  project: Project,
  handlers: Handlers,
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
  } else if (ASSETS.has(own)) {
    const content = readFileSync(new URL(`editor/${own}`, import.meta.url));
    response.writeHead(200, { "content-type": `${mediaTypeOf(own)}; charset=utf-8` }).end(content);
  } else await serveSite(request, response, url, project);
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
