import { parentPort, workerData } from "node:worker_threads";
import { loadSettings } from "../../project/options.js";
import { type BuildJob, settingsForBuild } from "./job.js";
import { type Batch, work } from "./threads/tasks.js";

const job = workerData as BuildJob;
const settings = settingsForBuild(await loadSettings(job.options ?? {}), job.spec.mode);

parentPort?.on("message", (batch: Batch) => {
  const results = work(batch, job, settings);
  // A thread that came too late for a batch must not answer it during the next.
  if (results.length) parentPort?.postMessage(results);
});
