import type { EditorHost } from "../bridge.js";

const AFTER_PRESS = ["mousedown", "pointerup", "mouseup", "click", "dblclick"] as const;

/** While picking, a press on a string goes to the editor. Any other press reaches the page. */
export function listenToPointer(
  host: EditorHost,
  keyAt: (event: MouseEvent) => string | undefined,
): void {
  let pressed: string | undefined;
  const keyFor = (event: MouseEvent): string | undefined => {
    const key = host.isPicking && event.isTrusted ? keyAt(event) : undefined;
    return key !== undefined && host.lists(key) ? key : undefined;
  };

  addEventListener("pointermove", (event) => host.hover(keyFor(event)), true);
  addEventListener("pointerout", (event) => event.relatedTarget ?? host.hover(undefined), true);
  addEventListener(
    "pointerdown",
    (event) => {
      pressed = event.button === 0 ? keyFor(event) : undefined;
      if (pressed !== undefined) event.stopImmediatePropagation();
    },
    true,
  );
  const takePress = (event: MouseEvent): void => {
    const isFromKeyboard = event.type === "click" && !event.detail;
    if (pressed === undefined || isFromKeyboard) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // A disabled control gets no click.
    if (event.type === "pointerup") host.pick(pressed);
  };
  for (const type of AFTER_PRESS) addEventListener(type, takePress, true);
}
