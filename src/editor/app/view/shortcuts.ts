import { letterOf } from "../field/letter.js";
import type { Review } from "../state/review.js";

/** Handles the keys that work anywhere, even in the page, until the returned function is called. */
export function listenToShortcuts(review: Review): () => void {
  const { workspace } = review;
  let lastKey = "";
  const listener = (event: KeyboardEvent): void => {
    lastKey = event.key;
    const action = event.isComposing ? undefined : actionOf(event, review);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  addEventListener("keydown", listener);
  const stops = [
    workspace.pressed.listen(listener),
    // A page that focuses its own field as it loads would get the rest of what is being typed.
    workspace.focusLost.listen(() => {
      if (lastKey !== "Tab" && review.chosen) review.choose(review.chosen.key, { reveal: false });
    }),
    () => removeEventListener("keydown", listener),
  ];
  return () => stops.forEach((stop) => stop());
}

function actionOf(event: KeyboardEvent, review: Review): (() => void) | undefined {
  const { key, altKey, ctrlKey, metaKey } = event;
  const { chosen, workspace } = review;
  // The page's elements are of another window, so `instanceof` cannot tell what they are.
  const target = event.composedPath()[0] as HTMLElement;
  const isTyping = target.isContentEditable || /^(input|textarea|select)$/.test(target.localName);
  const isThePages = event.view !== window && !workspace.isPicking;
  if (document.querySelector("dialog[open]")) return undefined;
  if (altKey && key === "ArrowDown") return () => review.step(1);
  if (altKey && key === "ArrowUp") return () => review.step(-1);
  if ((ctrlKey || metaKey) && !altKey && letterOf(event) === "s" && chosen) {
    return () => review.save(chosen, { moveOn: false });
  }
  if (key === "/" && !isTyping && !isThePages)
    return () => document.getElementById("search")?.focus();
  return undefined;
}
