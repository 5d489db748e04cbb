/** A banner that waits for some seconds shows after one, so that no visit has to wait for it. */
const HURRIED_MS = 1000;
/** A longer wait is a request's deadline, and cutting it short would make the request fail. */
const MAX_HURRIED_MS = 10_000;

const setRealTimeout = setTimeout.bind(globalThis);

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setRealTimeout(resolve, ms));
}

/** Keeps the page where it is: it sends no form, and opens no other page. */
export function holdPage(): void {
  const { navigation } = window as { navigation?: EventTarget };
  navigation?.addEventListener("navigate", (event) => {
    const { destination } = event as Event & { destination: { sameDocument: boolean } };
    if (!destination.sameDocument) event.preventDefault();
  });
  // The page's own listeners run first, as some do nothing for an event that is prevented.
  addEventListener("submit", (event) => {
    if ((event.target as Element).getAttribute("method") !== "dialog") event.preventDefault();
  });
  HTMLFormElement.prototype.submit = () => {};
  window.open = () => null;
  window.print = () => {};
  for (const name of ["go", "back", "forward"] as const) history[name] = () => {};
}

/** Passes on the texts that the browser would show for the page, and agrees to every question. */
export function hearMessages(hear: (text: string) => void): void {
  window.alert = (text: unknown = "") => hear(String(text));
  window.confirm = (text = "") => (hear(String(text)), true);
  window.prompt = (text = "") => (hear(String(text)), null);
  const fields = [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLButtonElement];
  for (const { prototype } of fields) {
    const set = Reflect.get<object, string>(prototype, "setCustomValidity") as (
      text: string,
    ) => void;
    prototype.setCustomValidity = function (text) {
      hear(String(text));
      set.call(this, text);
    };
  }
}

/** Shortens the page's timers. Returns a function that tells how long the last of them has to run. */
export function hurryTimers(): () => number {
  let lastEnd = 0;
  window.setTimeout = new Proxy(setTimeout, {
    apply(set, _this, [handler, delay, ...values]: unknown[]): unknown {
      const asked = Number(delay) || 0;
      const ms = asked > MAX_HURRIED_MS ? asked : Math.min(asked, HURRIED_MS);
      if (ms <= HURRIED_MS) lastEnd = Math.max(lastEnd, performance.now() + ms);
      return Reflect.apply(set, window, [handler, ms, ...values]);
    },
  });
  return () => Math.max(0, lastEnd - performance.now());
}
