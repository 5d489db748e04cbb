import { homedir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../files/input-error.js";
import type { Wait } from "../net/request.js";
import { secondsIn } from "../net/request.js";
import { FileResource } from "../transifex/api/file-resource.js";
import type { Account } from "../transifex/api/json-api.js";
import { JSONAPI } from "../transifex/api/json-api.js";
import { readSavedAccount, USUAL_HOST } from "../transifex/api/transifexrc.js";
import { NativeProject } from "../transifex/cds/native-project.js";
import type { Patience } from "../transifex/connection.js";
import { HTTPError } from "../transifex/connection.js";
import type { ServiceFlags } from "./service.js";
import { DEFAULT_TIMEOUT } from "./service.js";
import { hideSecret, say } from "./terminal.js";
import { required, webUrl } from "./values.js";

const SAVED_ACCOUNTS = "~/.transifexrc";

export interface OpenService {
  service: NativeProject | FileResource;
  /** Awaits `work`. A failure says what could not be done, and what may help. */
  attempt: <T>(what: string, work: Promise<T>) => Promise<T>;
}

/** Runs `work` with the service that `flags` name. Requests that are left then are dropped. */
export async function withService(
  flags: ServiceFlags,
  { writes }: { writes: boolean },
  work: (open: OpenService) => Promise<void>,
): Promise<void> {
  const ending = new AbortController();
  const patience = { timeout: flags.timeout ?? DEFAULT_TIMEOUT, signal: ending.signal, onWait };
  const service = flags.resource
    ? openResource({ ...flags, resource: flags.resource }, patience)
    : openNativeProject(flags, writes, patience);
  const credentials = flags.resource
    ? `TX_TOKEN or ${SAVED_ACCOUNTS}`
    : "TRANSIFEX_TOKEN and TRANSIFEX_SECRET";
  const attempt: OpenService["attempt"] = (what, work) =>
    work.catch((error: unknown) => {
      throw new InputError(`could not ${what}: ${messageOf(error)}${adviceOn(error, credentials)}`);
    });
  try {
    await work({ service, attempt });
  } finally {
    ending.abort();
  }
}

function openNativeProject(
  flags: ServiceFlags,
  writes: boolean,
  patience: Patience,
): NativeProject {
  if (flags.apiHost) throw new InputError("--api-host needs --resource");
  if (process.env.TX_TOKEN && !process.env.TRANSIFEX_TOKEN)
    throw new InputError(
      "TX_TOKEN needs --resource; for a Native project, TRANSIFEX_TOKEN is needed",
    );
  const token = variable("TRANSIFEX_TOKEN");
  const secret = writes ? variable("TRANSIFEX_SECRET") : undefined;
  return new NativeProject({ ...flags, token, secret }, patience);
}

function openResource(
  flags: ServiceFlags & Required<Pick<ServiceFlags, "resource">>,
  patience: Patience,
): FileResource {
  const { resource, apiHost, filterStatus } = flags;
  if (filterStatus === "finalized")
    throw new InputError("a resource has no status finalized; use reviewed or proofread");
  return new FileResource(new JSONAPI(findAccount(apiHost), patience), resource, filterStatus);
}

/** A flag wins over the environment, and that over the file, as in Transifex's own client. */
function findAccount(apiHost: string | undefined): Account {
  const named = apiHost ?? (process.env.TX_HOSTNAME?.trim() || undefined);
  const given = process.env.TX_TOKEN?.trim();
  const saved =
    named && given ? undefined : readSavedAccount(join(homedir(), ".transifexrc"), named);
  const token = required(
    given || saved?.token,
    `an API token in the environment variable TX_TOKEN or in ${SAVED_ACCOUNTS}`,
  );
  hideSecret(token);
  checkCredential(token, given ? "TX_TOKEN" : `the token in ${SAVED_ACCOUNTS}`);
  try {
    return { host: webUrl(named ?? saved?.host ?? USUAL_HOST), token };
  } catch (error) {
    const origin = named ? "TX_HOSTNAME" : `${SAVED_ACCOUNTS}: rest_hostname`;
    throw new InputError(`${origin}: ${messageOf(error)}`);
  }
}

function variable(name: string): string {
  const value = required(process.env[name]?.trim(), `the environment variable ${name}`);
  checkCredential(value, name);
  return value;
}

/** fetch would quote a value that no header can hold. */
function checkCredential(value: string, name: string): void {
  if (/[^!-~]/.test(value)) throw new InputError(`${name} holds a space or a special character`);
}

function onWait({ cause, milliseconds }: Wait): void {
  say(`The service is busy (${cause}); trying again in ${secondsIn(milliseconds)} s`);
}

function adviceOn(error: unknown, credentials: string): string {
  if (!(error instanceof HTTPError)) return "";
  if (error.status === 401 || error.status === 403) return `; check ${credentials}`;
  const isBusy = error.status === 429 || error.status >= 500;
  return isBusy ? "; try again later, or with a longer --timeout" : "";
}
