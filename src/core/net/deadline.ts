/** The time that a whole piece of work may take, however many requests it needs. */
export interface Deadline {
  /** Returns milliseconds, and throws once the time is up. */
  timeLeft(): number;
}

export function createDeadline(seconds: number): Deadline {
  const end = performance.now() + seconds * 1000;
  return {
    timeLeft() {
      const left = Math.ceil(end - performance.now());
      if (left <= 0) throw new Error(`it did not end within ${seconds} seconds`);
      return left;
    },
  };
}
