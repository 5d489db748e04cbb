import { parentPort, workerData } from "node:worker_threads";
import type { BuildJob } from "./job.js";
import { loadBuildSettings } from "./job.js";
import type { Batch } from "./tasks.js";
import { work } from "./tasks.js";

const job = workerData as BuildJob;
const settings = await loadBuildSettings(job.options, job.plan);

parentPort?.on("message", (batch: Batch) => {
  const results = work(batch, job, settings);
  // A thread that came too late for a batch must not answer it during the next.
  if (results.length) parentPort?.postMessage(results);
});
