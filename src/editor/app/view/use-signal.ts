import { useLayoutEffect, useReducer } from "preact/hooks";
import type { Signal } from "../state/signal.js";

/** Draws the component again at each signal. */
export function useSignal(signal: Signal): void {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  useLayoutEffect(() => signal.listen(redraw), [signal]);
}
