import type { Review } from "../state/review.js";

/** The keys that work anywhere in the editor. Returns the function that ends them. */
export function listenToShortcuts(review: Review): () => void {
  const listener = (event: KeyboardEvent): void => {
    const action = event.isComposing ? undefined : actionOf(event, review);
    if (!action) return;
    event.preventDefault();
    action();
  };
  addEventListener("keydown", listener);
  return () => removeEventListener("keydown", listener);
}

function actionOf(event: KeyboardEvent, review: Review): (() => void) | undefined {
  const { key, altKey, ctrlKey, metaKey, target } = event;
  const { chosen } = review;
  const isTyping = target instanceof HTMLElement && target.matches("input, .field");
  if (altKey && key === "ArrowDown") return () => review.step(1);
  if (altKey && key === "ArrowUp") return () => review.step(-1);
  if ((ctrlKey || metaKey) && !altKey && key === "s" && chosen) {
    return () => review.save(chosen, { moveOn: false });
  }
  if (key === "/" && !isTyping) return () => document.getElementById("search")?.focus();
  return undefined;
}
