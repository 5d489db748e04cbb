import { whenHydrated } from "../../hydration.js";
import { restoreRegions } from "./regions.js";

const WAITING = "astro-island[ssr]";
/** The island is hidden for this long at most. Its code has come, so it seldom takes a frame. */
const MAX_HIDDEN_MS = 900;

/**
 * An island shows the build's translation until its code has loaded, which may be when it scrolls
 * into view. Astro then sets the element's `hydrator`, and calls that next.
 */
export function watchIslands(): void {
  const islands = document.getElementsByTagName("astro-island");
  const watched = new WeakSet<Element>();
  function watch(island: Element): void {
    if (watched.has(island)) return;
    watched.add(island);
    let hydrator = (island as { hydrator?: unknown }).hydrator;
    Object.defineProperty(island, "hydrator", {
      configurable: true,
      get: () => hydrator,
      set(value: unknown) {
        hydrator = value;
        if (value && island.isConnected) void handOver(island);
      },
    });
  }
  new MutationObserver(() => {
    for (const island of islands) if (island.matches(WAITING)) watch(island);
  }).observe(document, { childList: true, subtree: true });
}

async function handOver(island: Element): Promise<void> {
  const stated = island.getAttribute("translate");
  island.setAttribute("translate", "no");
  restoreRegions(island);
  // The island has no box of its own, so `opacity` would not hide it.
  const veil = island.animate({ visibility: ["hidden", "hidden"] }, MAX_HIDDEN_MS);
  await whenHydrated([island, ...island.querySelectorAll(`${WAITING}[client=load]`)]);
  if (stated === null) island.removeAttribute("translate");
  else island.setAttribute("translate", stated);
  veil.cancel();
}
