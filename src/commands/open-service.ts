import { homedir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../core/input-error.js";
import { type MergedOptions, required } from "../project/options.js";
import type { Project } from "../project/project.js";
import type { Reporter } from "../project/reporter.js";
import { WEB_URL } from "../project/value-types.js";
import { secondsIn, type Wait } from "../translations/net/request.js";
import { TransifexResource } from "../translations/transifex/api/file-resource.js";
import { type Account, JSONAPI } from "../translations/transifex/api/json-api.js";
import type { ResourceId } from "../translations/transifex/api/resource-id.js";
import { readSavedAccount, USUAL_HOST } from "../translations/transifex/api/transifexrc.js";
import { NativeProject } from "../translations/transifex/cds/native-project.js";
import { HTTPError, type Patience } from "../translations/transifex/connection.js";

const SAVED_ACCOUNTS = "~/.transifexrc";

export interface OpenService {
  service: NativeProject | TransifexResource;
  /** Awaits `work`. A failure says what could not be done, and what may help. */
  attempt: <T>(what: string, work: Promise<T>) => Promise<T>;
}

/** Runs `work` with the service that the options name. Requests that are left then are dropped. */
export async function withService<Result>(
  { options, reporter }: Project,
  { writes }: { writes: boolean },
  work: (open: OpenService) => Promise<Result>,
): Promise<Result> {
  const ending = new AbortController();
  const onWait = ({ cause, milliseconds }: Wait): void =>
    reporter.note(`The service is busy (${cause}); trying again in ${secondsIn(milliseconds)} s`);
  const patience = { timeout: options.timeout, signal: ending.signal, onWait };
  const service = options.resource
    ? openResource(options.resource, options, patience, reporter)
    : openNativeProject(options, writes, patience);
  const credentials = options.resource
    ? `TX_TOKEN or ${SAVED_ACCOUNTS}`
    : "TRANSIFEX_TOKEN and TRANSIFEX_SECRET";
  const attempt: OpenService["attempt"] = (what, work) =>
    work.catch((error: unknown) => {
      throw new InputError(`could not ${what}: ${messageOf(error)}${adviceOn(error, credentials)}`);
    });
  try {
    return await work({ service, attempt });
  } finally {
    ending.abort();
  }
}

function openNativeProject(
  options: MergedOptions,
  writes: boolean,
  patience: Patience,
): NativeProject {
  if (options.apiHost) throw new InputError("--api-host needs --resource");
  if (process.env.TX_TOKEN && !process.env.TRANSIFEX_TOKEN)
    throw new InputError(
      "TX_TOKEN needs --resource; for a Native project, TRANSIFEX_TOKEN is needed",
    );
  const token = variable("TRANSIFEX_TOKEN");
  const secret = writes ? variable("TRANSIFEX_SECRET") : undefined;
  return new NativeProject({ ...options, token, secret }, patience);
}

function openResource(
  resource: ResourceId,
  { apiHost, filterStatus }: MergedOptions,
  patience: Patience,
  reporter: Reporter,
): TransifexResource {
  if (filterStatus === "finalized")
    throw new InputError("a resource has no status finalized; use reviewed or proofread");
  return new TransifexResource(
    new JSONAPI(findAccount(apiHost, reporter), patience),
    resource,
    filterStatus,
  );
}

/** A flag wins over the environment, and that over the file, as in Transifex's own client. */
function findAccount(apiHost: string | undefined, reporter: Reporter): Account {
  const named = apiHost ?? (process.env.TX_HOSTNAME?.trim() || undefined);
  const given = process.env.TX_TOKEN?.trim();
  const saved =
    named && given ? undefined : readSavedAccount(join(homedir(), ".transifexrc"), named);
  const token = required(
    given || saved?.token,
    `an API token in the environment variable TX_TOKEN or in ${SAVED_ACCOUNTS}`,
  );
  reporter.hide(token);
  checkCredential(token, given ? "TX_TOKEN" : `the token in ${SAVED_ACCOUNTS}`);
  try {
    return { host: WEB_URL.read(named ?? saved?.host ?? USUAL_HOST, ""), token };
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

function adviceOn(error: unknown, credentials: string): string {
  if (!(error instanceof HTTPError)) return "";
  if (error.status === 401 || error.status === 403) return `; check ${credentials}`;
  const isBusy = error.status === 429 || error.status >= 500;
  return isBusy ? "; try again later, or with a longer --timeout" : "";
}
