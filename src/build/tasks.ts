import type { Settings } from "../segment/options.js";
import type { BuildJob } from "./job.js";
import type { Tables } from "./languages.js";
import { preparePages } from "./page-builder.js";
import { prepareTables } from "./table-reader.js";

/** The work that threads share. Each entry gives the function that carries out one order. */
const TASKS = { tables: prepareTables, pages: preparePages };

export type Task = keyof typeof TASKS;
export type OrderOf<T extends Task> = Parameters<ReturnType<(typeof TASKS)[T]>>[0];
export type ResultOf<T extends Task> = ReturnType<ReturnType<(typeof TASKS)[T]>>;

/** Orders of one kind, as they are sent to each thread. */
export interface Batch<T extends Task = Task> {
  task: T;
  orders: OrderOf<T>[];
  tables: Tables;
  /** Shared by the threads: how many orders have been taken. */
  taken: Int32Array;
}

/** Results, by the number of their order. */
export type Results<T extends Task> = [at: number, result: ResultOf<T>][];

/** Carries out orders until no thread has any left to take. */
export function work<T extends Task>(
  { task, orders, tables, taken }: Batch<T>,
  job: BuildJob,
  settings: Settings,
  onProgress?: (taken: number) => void,
): Results<T> {
  const carryOut = TASKS[task](job, settings, tables) as (order: OrderOf<T>) => ResultOf<T>;
  const take = (): number => Atomics.add(taken, 0, 1);
  const results: Results<T> = [];
  for (let at = take(); at < orders.length; at = take()) {
    results.push([at, carryOut(orders[at])]);
    onProgress?.(at + 1);
  }
  return results;
}
