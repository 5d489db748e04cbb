import { createProject } from "../support/project.js";
import { API_TOKEN, RESOURCE, startAPI } from "./api-mock.js";

export const asSource = (...strings) =>
  Object.fromEntries(strings.map((string) => [string, { string }]));

/** A site and a mock of its resource, with a `txdom` that joins them. */
export async function setUp(files, remote) {
  const api = await startAPI(remote);
  const project = createProject({ "site/a.html": "<p>One</p><p>Two</p>", ...files });
  const bare = (line, env) => project.txdom(line, { HOME: project.path("home"), ...env });
  const txdom = (line, env) =>
    bare(`${line} --resource ${RESOURCE} --api-host ${api.url}`, { TX_TOKEN: API_TOKEN, ...env });
  return { ...project, api, bare, txdom };
}

/** The requests that could have changed the project. */
export const writesTo = (api) => api.requests.filter((line) => /^POST (?!\S+downloads)/.test(line));
