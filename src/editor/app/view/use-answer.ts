import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../../core/input-error.js";

interface Answered<Value> {
  /** The answer to the last question that was answered. */
  value?: Value;
  fault?: string;
  /** That question is the one that is asked now. */
  isCurrent: boolean;
}

/** Calls `ask` once `question` has stayed the same for `delay` milliseconds. */
export function useAnswer<Value>(
  question: unknown,
  delay: number,
  ask: () => Promise<Value>,
): Answered<Value> {
  const asked = JSON.stringify(question);
  const [state, setState] = useState<{ asked?: string; value?: Value; fault?: string }>({});
  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(() => {
      ask().then(
        (value) => isWanted && setState({ asked, value }),
        (error) => isWanted && setState({ asked, fault: messageOf(error) }),
      );
    }, delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [asked]);
  return { ...state, isCurrent: state.asked === asked };
}
