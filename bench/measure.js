export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 11);

export const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of each contender's results. They take turns, so that all meet the same noise. */
export async function sideBySide(contenders, { rounds = ROUNDS, warmUps = 4 } = {}) {
  const results = Object.keys(contenders).map((name) => [name, []]);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [name, values] of round % 2 ? results : [...results].reverse()) {
      const value = await contenders[name]();
      if (round >= 0) values.push(value);
    }
  }
  return Object.fromEntries(results.map(([name, values]) => [name, median(values)]));
}

export function report(label, figure, note = "") {
  console.log(`  ${label.padEnd(42)}${figure.padStart(10)}  ${note}`.trimEnd());
}

export function reportRatio(label, time, floor) {
  report(
    label,
    `${(time / floor).toFixed(2)} ×`,
    `${time.toPrecision(4)} / ${floor.toPrecision(4)} ms`,
  );
}

export function heapUsed() {
  for (let times = 3; times--;) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

export const inMiB = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
