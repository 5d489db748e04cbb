const MAX_PAUSE_MS = 20;

/** Repeats `attempt` while it fails with an error that `mayPass`, for up to `patience` milliseconds. It blocks the thread. */
export function retry<T>(
  attempt: () => T,
  mayPass: (error: unknown) => boolean,
  patience: number,
): T {
  const deadline = performance.now() + patience;
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (!mayPass(error) || performance.now() > deadline) throw error;
    }
    // The pause is random, so that several waiting processes do not fall into step.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * MAX_PAUSE_MS);
  }
}

/** The code of a system's error, such as "EPERM", or else "". */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}
