// Runs an encoder and its decoder on token ids. The library's own `generate` keeps working on
// sentences that have ended until the longest of the batch does, and cannot score a given text.

import type * as Transformers from "@huggingface/transformers";

export type Library = typeof Transformers;
type Tensor = Transformers.Tensor;
type Tensors = Record<string, Tensor>;

/** Copying the decoder's memory costs time, so ended rows leave once they are this share of a batch. */
const ENDED_SHARE = 0.2;
/** A logit this far below the best one adds nothing to their sum. */
const NEGLIGIBLE = 12;

/** The ids that steer a decoder. */
export interface Controls {
  /** Every output starts with these. */
  start: number[];
  end: number;
  pad: number;
  /** This stands for any character that the model lacks. */
  unknown: number | undefined;
}

export class Network {
  readonly #library: Library;
  readonly #model: Transformers.PreTrainedModel;

  constructor(library: Library, model: Transformers.PreTrainedModel) {
    this.#library = library;
    this.#model = model;
  }

  /** Decodes greedily. An output that does not end within its limit is given up. */
  async generate(
    inputs: number[][],
    limits: number[],
    { start, end, pad, unknown }: Controls,
    signal: AbortSignal,
  ): Promise<(number[] | undefined)[]> {
    const outputs = inputs.map((): number[] => []);
    const ended = new Set<number>();
    const isActive = (row: number): boolean => !ended.has(row) && outputs[row].length < limits[row];
    let rows = inputs.map((_, row) => row);
    let context = await this.#encode(inputs, pad);
    let past: Tensors = {};
    let next = rows.map(() => start);
    while (rows.length) {
      signal.throwIfAborted();
      const { logits, ...present } = await this.#decode(context, this.#tensorOf(next, pad), past);
      past = remember(past, present);
      next = rows.map((row, at) => {
        if (!isActive(row)) return [pad];
        const scores = logitsAt(logits, at, logits.dims[1] - 1);
        // Neither is text. Marian's padding was never trained, so it can even score highest.
        for (const banned of [pad, unknown ?? pad]) scores[banned] = -Infinity;
        const id = bestOf(scores);
        if (id === end) ended.add(row);
        else outputs[row].push(id);
        return [id];
      });
      const kept = rows.flatMap((row, at) => (isActive(row) ? at : []));
      if (kept.length > rows.length * (1 - ENDED_SHARE)) continue;
      [context, past] = [this.#keepRows(context, kept), this.#keepRows(past, kept)];
      [rows, next] = [kept.map((at) => rows[at]), kept.map((at) => next[at])];
    }
    return outputs.map((output, row) => (ended.has(row) ? output : undefined));
  }

  /** Gives the log probability of each id of each output, in one pass. */
  async score(
    pairs: Record<"input" | "output", number[]>[],
    { start, pad }: Controls,
  ): Promise<number[][]> {
    const inputs = pairs.map(({ input }) => input);
    const context = await this.#encode(inputs, pad);
    const given = pairs.map(({ output }) => [...start, ...output.slice(0, -1)]);
    const { logits } = await this.#decode(context, this.#tensorOf(given, pad), {});
    return pairs.map(({ output }, row) =>
      output.map((id, at) => logProbability(logitsAt(logits, row, start.length - 1 + at), id)),
    );
  }

  async dispose(): Promise<void> {
    await this.#model.dispose();
  }

  async #encode(inputs: number[][], pad: number): Promise<Tensors> {
    const ones = inputs.map((input) => input.map(() => 1));
    const mask = this.#tensorOf(ones, 0);
    const { model: encoder } = this.#model.sessions as Record<string, Session>;
    const { last_hidden_state: states } = await encoder.run({
      input_ids: this.#tensorOf(inputs, pad).ort_tensor,
      attention_mask: mask.ort_tensor,
    });
    return { encoder_outputs: new this.#library.Tensor(states), attention_mask: mask };
  }

  #decode(context: Tensors, ids: Tensor, past: Tensors): Promise<Tensors> {
    const inputs = { ...context, decoder_input_ids: ids, past_key_values: { ...past } };
    if (!Object.keys(past).length) Reflect.deleteProperty(inputs, "past_key_values");
    return this.#model.forward(inputs) as Promise<Tensors>;
  }

  #tensorOf(rows: number[][], filler: number): Tensor {
    const width = Math.max(...rows.map((row) => row.length));
    const data = new BigInt64Array(rows.length * width).fill(BigInt(filler));
    rows.forEach((row, at) => data.set(row.map(BigInt), at * width));
    return new this.#library.Tensor("int64", data, [rows.length, width]);
  }

  #keepRows(tensors: Tensors, rows: number[]): Tensors {
    const keep = ({ type, data, dims: [count, ...rest] }: Tensor): Tensor => {
      const all = data as Float32Array;
      const size = all.length / count;
      const kept = new (all.constructor as Float32ArrayConstructor)(rows.length * size);
      rows.forEach((row, at) => kept.set(all.subarray(row * size, (row + 1) * size), at * size));
      return new this.#library.Tensor(type, kept, [rows.length, ...rest]);
    };
    return Object.fromEntries(Object.entries(tensors).map(([name, each]) => [name, keep(each)]));
  }
}

interface Session {
  run(inputs: Record<string, Tensor["ort_tensor"]>): Promise<Record<string, Tensor["ort_tensor"]>>;
}

/** Only the first step works out what the decoder remembers of the input. Later ones leave it empty. */
function remember(past: Tensors, outputs: Tensors): Tensors {
  const entries = Object.entries(outputs).flatMap(([output, tensor]): [string, Tensor][] => {
    if (!output.startsWith("present.")) return [];
    const name = output.replace("present", "past_key_values");
    return [[name, name.includes(".encoder.") ? (past[name] ?? tensor) : tensor]];
  });
  return Object.fromEntries(entries);
}

function logitsAt({ data, dims: [, length, size] }: Tensor, row: number, at: number): Float32Array {
  const start = (row * length + at) * size;
  return (data as Float32Array).subarray(start, start + size);
}

function bestOf(logits: Float32Array): number {
  let [best, highest] = [0, -Infinity];
  for (let id = 0; id < logits.length; id++) {
    if (logits[id] <= highest) continue;
    best = id;
    highest = logits[id];
  }
  return best;
}

function logProbability(logits: Float32Array, id: number): number {
  const highest = logits[bestOf(logits)];
  let sum = 0;
  for (let other = 0; other < logits.length; other++)
    if (logits[other] > highest - NEGLIGIBLE) sum += Math.exp(logits[other] - highest);
  return logits[id] - highest - Math.log(sum);
}
