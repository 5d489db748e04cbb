import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Settings } from "../../../core/segment/options.js";
import type { Tables } from "../catalogs/languages.js";
import type { BuildJob } from "../job.js";
import type { Batch, RequestOf, ResultOf, Results, Task } from "./tasks.js";
import { work } from "./tasks.js";

/** A new thread must load and warm up the code, so it pays only with this much work for each. */
const WORK_PER_THREAD = 32 * 2 ** 20;

/** By default each thread would keep twice this for new objects, and be no quicker for it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 48 };

interface Share {
  /** How many bytes the requests read or write. */
  bytes: number;
  tables?: Tables;
  /** Runs on this thread, while the others start on the requests. */
  meanwhile?: () => void;
  onProgress?: (taken: number) => void;
}

/** This thread, and others that start when there is enough work for them. */
export class Threads {
  readonly #job: BuildJob;
  readonly #settings: Settings;
  readonly #count: number | undefined;
  readonly #workers: Worker[] = [];
  #onResults: (results: unknown) => void = () => {};
  #onError: (error: unknown) => void = () => {};

  /** `count` overrides the estimate. */
  constructor(job: BuildJob, settings: Settings, count: number | undefined) {
    this.#job = job;
    this.#settings = settings;
    this.#count = count;
  }

  /** Starts as many threads as so many requests, of so many bytes in all, are worth. */
  startFor(requests: number, bytes: number): void {
    const worthwhile = Math.min(availableParallelism(), Math.floor(bytes / WORK_PER_THREAD));
    const count = Math.min(this.#count ?? worthwhile, requests);
    while (this.#workers.length + 1 < count) this.#workers.push(this.#start());
  }

  /** Gives the results in the order of the requests. */
  run<T extends Task>(task: T, requests: RequestOf<T>[], share: Share): Promise<ResultOf<T>[]> {
    const { bytes, tables = new Map<string, SharedArrayBuffer>() } = share;
    this.startFor(requests.length, bytes);
    const taken = new Int32Array(new SharedArrayBuffer(4));
    const batch: Batch<T> = { task, requests, tables, taken };
    const done: Results<T>[] = [];
    return new Promise((resolve, reject) => {
      this.#onError = reject;
      this.#onResults = (results) => {
        done.push(results as Results<T>);
        const all = done.flat();
        if (all.length < requests.length) return;
        resolve(all.sort(([one], [other]) => one - other).map(([, result]) => result));
      };
      for (const worker of this.#workers) worker.postMessage(batch);
      share.meanwhile?.();
      this.#onResults(work(batch, this.#job, this.#settings, share.onProgress));
    });
  }

  close(): void {
    for (const worker of this.#workers.splice(0)) void worker.terminate();
  }

  #start(): Worker {
    const options = { workerData: this.#job, resourceLimits: RESOURCE_LIMITS };
    return new Worker(new URL("./build-worker.js", import.meta.url), options)
      .on("message", (results) => this.#onResults(results))
      .on("error", (error) => this.#onError(error))
      .on("exit", (code) => this.#onError(new Error(`a thread ended early, with code ${code}`)));
  }
}
