import { parentPort, workerData } from "node:worker_threads";
import type { BuildJob } from "./page-builder.js";
import { loadBuildSettings, PageBuilder } from "./page-builder.js";

const job = workerData as BuildJob;
// It writes nothing until it has read every catalog, so a broken one stops this thread too.
const builder = new PageBuilder(job, await loadBuildSettings(job.options, job.plan));
parentPort?.postMessage(builder.run());
