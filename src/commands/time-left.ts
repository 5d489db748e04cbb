import { countOf } from "../project/reporter.js";

/** A shorter stretch of work says little about the rest. */
const LEAST_MS = 3000;

/**
 * Makes a function that tells how long some work will take yet, such as ", about 3 minutes left".
 * It goes by the pace since its first call, so that getting ready does not count.
 */
export function createTimeLeft(): (done: number, total: number) => string {
  let first: { time: number; done: number } | undefined;
  return (done, total) => {
    const time = performance.now();
    if (!first || done < first.done) first = { time, done };
    const spent = time - first.time;
    if (spent < LEAST_MS || done === first.done || done >= total) return "";
    const minutes = (spent * (total - done)) / (done - first.done) / 60_000;
    if (minutes < 1) return ", under a minute left";
    if (minutes >= 120) return `, about ${Math.round(minutes / 60)} hours left`;
    return `, about ${countOf(Math.round(minutes), "minute")} left`;
  };
}
