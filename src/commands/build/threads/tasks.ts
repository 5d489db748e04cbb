import type { Settings } from "../../../core/segment/options.js";
import type { Tables } from "../catalogs/languages.js";
import { prepareTables } from "../catalogs/table-reader.js";
import type { BuildJob } from "../job.js";
import { preparePages } from "../pages/page-builder.js";

/** The work that threads share. Each entry gives the function that carries out one request. */
const TASKS = { tables: prepareTables, pages: preparePages };

export type Task = keyof typeof TASKS;
export type RequestOf<T extends Task> = Parameters<ReturnType<(typeof TASKS)[T]>>[0];
export type ResultOf<T extends Task> = ReturnType<ReturnType<(typeof TASKS)[T]>>;

/** Requests of one kind, as they are sent to each thread. */
export interface Batch<T extends Task = Task> {
  task: T;
  requests: RequestOf<T>[];
  tables: Tables;
  /** The threads share this count of how many requests have been taken. */
  taken: Int32Array;
}

/** Each result has the index of its request. */
export type Results<T extends Task> = [at: number, result: ResultOf<T>][];

/** Carries out requests until no thread has any left to take. */
export function work<T extends Task>(
  { task, requests, tables, taken }: Batch<T>,
  job: BuildJob,
  settings: Settings,
  onProgress?: (taken: number) => void,
): Results<T> {
  const carryOut = TASKS[task](job, settings, tables) as (request: RequestOf<T>) => ResultOf<T>;
  const take = (): number => Atomics.add(taken, 0, 1);
  const results: Results<T> = [];
  for (let at = take(); at < requests.length; at = take()) {
    results.push([at, carryOut(requests[at])]);
    onProgress?.(at + 1);
  }
  return results;
}
