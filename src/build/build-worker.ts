import { parentPort, workerData } from "node:worker_threads";
import { loadSettings } from "../site/config.js";
import type { BuildJob } from "./page-builder.js";
import { PageBuilder } from "./page-builder.js";

const job = workerData as BuildJob;
// It writes nothing until it has read every catalog, so a broken one stops this thread too.
const builder = new PageBuilder(job, await loadSettings(job.options));
parentPort!.postMessage(builder.run());
