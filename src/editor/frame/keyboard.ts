import type { EditorHost } from "../bridge.js";

/** Keeps the editor's keys working while the page has the focus, and reports a page that takes it. */
export function listenToKeyboard(host: EditorHost): void {
  let isTouched = false;
  const touch = (): void => {
    isTouched = true;
  };
  addEventListener("pointerdown", touch, true);
  addEventListener("keydown", touch, true);
  addEventListener("keydown", (event) => host.press(event), true);
  addEventListener("focusin", () => isTouched || host.focusTaken(), true);
}
