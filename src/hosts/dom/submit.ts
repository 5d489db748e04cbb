import type { Attribute } from "../../core/tree/node.js";
import { documentOf, listenFirst } from "./live.js";
import { shownValue } from "./shown.js";

// A named submit input sends its label, and the server expects the source's. So the button has its
// source value from a click or a submission until the next frame, which is when browsers and
// libraries read it. A `FormData` that is made at another time is corrected.

const labels = new WeakMap<EventTarget, Attribute>();
const submitting = new WeakSet<EventTarget>();

/** Returns what to write as the value of `input`, which is to show `label`. */
export function guardSubmission(input: HTMLInputElement, label: Attribute): string | null {
  // An emulator's page goes to a browser as text, where nothing would do this.
  if (!documentOf(input).defaultView?.FormDataEvent) return label.value;
  if (label.wanted != null && !labels.has(input)) {
    listenFirst(input, ["click", "submit"], showSource);
    listenFirst(input, ["formdata"], correctEntries);
  }
  if (label.wanted != null || labels.has(input)) labels.set(input, label);
  return submitting.has(input) ? label.value : (label.wanted ?? label.value);
}

function showSource(event: Event): void {
  const input = ((event as SubmitEvent).submitter ?? event.composedPath()[0]) as HTMLInputElement;
  if (!labels.has(input)) return;
  submitting.add(input);
  rewrite(input);
  documentOf(input).defaultView?.requestAnimationFrame(() => {
    submitting.delete(input);
    rewrite(input);
  });
}

function rewrite(input: HTMLInputElement): void {
  const label = labels.get(input);
  // A value that the library did not write is the page's own, and stays.
  if (!label || input.value !== shownValue(label).shown) return;
  shownValue(label).shown = guardSubmission(input, label);
  input.value = shownValue(label).shown ?? "";
}

function correctEntries(event: Event): void {
  const { formData, target } = event as FormDataEvent;
  const inputs = [...(target as HTMLFormElement).elements] as HTMLInputElement[];
  const entries = [...formData];
  for (const [name] of entries) formData.delete(name);
  for (const [name, value] of entries) {
    const input = inputs.find((one) => labels.has(one) && one.name === name && one.value === value);
    formData.append(name, (input && labels.get(input)?.value) ?? value);
  }
}
