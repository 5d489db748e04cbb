import { availableParallelism } from "node:os";
import type { PreTrainedModel } from "@huggingface/transformers";
import { InputError, messageOf } from "../../../core/input-error.js";
import { importPeer } from "../../../files/optional-peer.js";
import { fieldOf } from "../../net/json.js";
import type { ModelFolder } from "./model-folder.js";
import { type Library, Network } from "./network.js";

const PACKAGE = "@huggingface/transformers";
/** Without the flag, ONNX Runtime's install script downloads libraries for graphics cards. */
const INSTALL = `npm install --save-dev --ignore-scripts ${PACKAGE}@4`;
/** The editor runs for hours, and gets a model's memory back after this long without a request. */
const IDLE_MS = 300_000;

export interface LoadedModel {
  network: Network;
  /** The content of its `config.json`. */
  config: unknown;
  vocabulary: Map<string, number>;
  /** Each token by its id. */
  pieces: string[];
  unknownId: number | undefined;
  encode: (text: string) => number[];
}

let loaded: { path: string; model: LoadedModel } | undefined;
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: NodeJS.Timeout | undefined;

export function importLibrary(): Promise<Library> {
  const peer = { name: PACKAGE, neededBy: "the local engine", install: INSTALL };
  return importPeer(() => import("@huggingface/transformers"), peer);
}

/** A process holds one model, and gives it one job at a time, since a job uses every core. */
export function withModel<Result>(
  folder: ModelFolder,
  job: (model: LoadedModel) => Result | Promise<Result>,
): Promise<Result> {
  return enqueue(async () => {
    clearTimeout(idleTimer);
    try {
      if (loaded?.path !== folder.path) await unload();
      loaded ??= { path: folder.path, model: await load(folder) };
      return await job(loaded.model);
    } finally {
      idleTimer = setTimeout(() => void enqueue(unload), IDLE_MS).unref();
    }
  });
}

function enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
  const result = queue.then(job);
  queue = result.catch(() => {});
  return result;
}

async function unload(): Promise<void> {
  const network = loaded?.model.network;
  loaded = undefined;
  await network?.dispose();
}

async function load({ path, subfolder, dtype, remedy }: ModelFolder): Promise<LoadedModel> {
  const library = await importLibrary();
  const { env, LogLevel, AutoTokenizer, AutoModelForSeq2SeqLM } = library;
  const { logLevel } = env;
  // Marian's tokenizer warns on every load that it is approximate.
  env.logLevel = LogLevel.ERROR;
  try {
    const tokenizer = await AutoTokenizer.from_pretrained(path, { local_files_only: true });
    const open = (graphOptimizationLevel: "all" | "basic"): Promise<PreTrainedModel> =>
      AutoModelForSeq2SeqLM.from_pretrained(path, {
        local_files_only: true,
        device: "cpu",
        subfolder,
        dtype,
        session_options: {
          graphOptimizationLevel,
          intraOpNumThreads: availableParallelism(),
          // A thread that spins while it waits takes the core from the one that it waits for.
          extra: { session: { intra_op: { allow_spinning: "0" } } },
        },
      });
    // The runtime's optimiser may reject a graph that was exported years before it was written.
    const model = await open("all").catch(() => open("basic"));
    const vocabulary = tokenizer.get_vocab();
    const pieces: string[] = [];
    for (const [piece, id] of vocabulary) pieces[id] = piece;
    return {
      network: new Network(library, model),
      config: model.config,
      vocabulary,
      pieces,
      unknownId: vocabulary.get(String(fieldOf(tokenizer, "unk_token"))),
      encode: (text) => tokenizer.encode(text, { add_special_tokens: false }),
    };
  } catch (error) {
    throw new InputError(`${path}: the model does not load (${messageOf(error)}). ${remedy}`);
  } finally {
    env.logLevel = logLevel;
  }
}
