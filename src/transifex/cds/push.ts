import { download, sleep } from "../../net/download.js";
import type { StringsJSON } from "../../segment/strings.js";
import type { ProjectOptions } from "./project.js";
import { headersOf, urlOf } from "./project.js";

const MAX_REQUEST_SIZE = 50_000_000;
const MAX_ATTEMPTS = 6;

export interface PushOptions extends ProjectOptions {
  secret: string;
  purge?: boolean;
  dryRun?: boolean;
  /** For the whole push, in milliseconds. */
  deadline: number;
  onRetry(status: number, seconds: number): void;
}

export interface Job {
  status: "pending" | "processing" | "completed" | "failed";
  details?: Partial<Record<"created" | "updated" | "skipped" | "deleted" | "failed", number>>;
  errors?: unknown[];
}

/** Sends the strings in one request, as a purge needs it, and waits for the job to end. */
export async function pushStrings(strings: StringsJSON, options: PushOptions): Promise<Job> {
  const body = JSON.stringify({
    data: strings,
    meta: { purge: !!options.purge, dry_run: !!options.dryRun },
  });
  if (Buffer.byteLength(body) > MAX_REQUEST_SIZE) {
    throw new Error(
      "the strings are over the service's limit of 50 MB; push the site in parts, without --purge",
    );
  }
  const headers = headersOf(`${options.token}:${options.secret}`);
  const end = Date.now() + options.deadline;
  const timeLeft = (): number => {
    if (Date.now() >= end)
      throw new Error(`it did not end within ${options.deadline / 1000} seconds`);
    return Math.ceil(end - Date.now());
  };
  const pause = (milliseconds: number): Promise<void> => sleep(Math.min(milliseconds, timeLeft()));

  let response: Response;
  for (let attempt = 1; ; attempt++) {
    response = await fetch(urlOf(options, "/content"), {
      method: "POST",
      headers: { ...headers, "Content-Type": "application/json" },
      body,
      redirect: "manual",
      signal: AbortSignal.timeout(timeLeft()),
    });
    if (![409, 429].includes(response.status) || attempt === MAX_ATTEMPTS) break;
    const seconds = Number(response.headers.get("retry-after")) || 2 ** (attempt - 2);
    options.onRetry(response.status, seconds);
    await response.body?.cancel();
    await pause(seconds * 1000);
  }
  if (!response.ok) throw new Error(`HTTP ${response.status} ${await response.text()}`.trim());

  const { data } = (await response.json()) as { data: { links: { job: string } } };
  // Only the path is taken from the link, so that the secret goes to no other host.
  const jobUrl = urlOf(options, data.links.job.replace(/^(https?:\/\/[^/]*)?\/?/, "/"));
  for (let wait = 100; ; wait = Math.min(wait * 2, 2000)) {
    const job = ((await (await download(jobUrl, headers, timeLeft())).json()) as { data: Job })
      .data;
    if (job.status === "completed" || job.status === "failed") return job;
    await pause(wait);
  }
}
