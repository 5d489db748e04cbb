/** Reports bad input from the user. Only its message is shown, with no stack trace. */
export class InputError extends Error {}

export type Warn = (message: string) => void;

export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause.message : "";
  return message.replace(/^tx-native-dom: /, "") + (cause && ` (${cause})`);
}

/** Runs `work`, and puts `path` in front of whatever goes wrong. */
export function about<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${path}: ${messageOf(error)}`);
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}
