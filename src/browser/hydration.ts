// A framework that hydrates compares the page with its own render, so nothing may be translated
// before it is done. The HTML has signs that this is coming, and the framework's own properties
// tell when it is over. Hydration need not change the DOM, so those are polled.

import { HYDRATION_SIGNS } from "./hydration-signs.js";

/** Scripts can fail, so every wait ends. */
const DEADLINE_MS = 10_000;
/** HTML from a framework's server renderer may have no script to hydrate it. */
const PATIENCE_AFTER_LOAD_MS = 3_000;
const POLL_MS = 16;

/** The other islands wait to be seen, which may never happen. */
const EAGER_ISLANDS = "astro-island[client=load],astro-island[client=idle]";
/** What React, Vue, Angular, Preact, Solid and Lit note on the node that they render into. */
const ROOT_PROPERTY = /^(__reactContainer|__vue_|__ngContext|__k$|_\$)/;

interface Fiber {
  child?: Fiber;
  sibling?: Fiber;
  stateNode?: { current: Fiber };
  memoizedState?: { isDehydrated?: boolean; dehydrated?: unknown };
}

interface VNode {
  type?: { __asyncLoader?: unknown };
  component?: { subTree?: VNode };
  suspense?: { pendingBranch?: unknown; activeBranch?: VNode };
  children?: unknown;
}

export function whenParsed(): Promise<unknown> {
  return new Promise((resolve) => {
    if (document.readyState === "loading") document.addEventListener("readystatechange", resolve);
    else resolve(undefined);
  });
}

/** Settles once the page is parsed and, if it hydrates, hydrated. It may wait for some `parts` only. */
export async function whenHydrated(parts?: Node[]): Promise<void> {
  await whenParsed();
  const signs = parts ?? findSigns();
  const deadline = performance.now() + DEADLINE_MS;
  let patience = Infinity;
  while (performance.now() < deadline) {
    const isAwaited = performance.now() < patience && !signs.every(hasBegun);
    // A small app has no sign, but may have begun.
    const roots = new Set([...signs, ...(document.body?.children ?? [])].map(rootAround));
    if (!isAwaited && ![...roots].some(isUnderway)) return;
    const isCertain = HYDRATION_SIGNS.some((sign) => sign.isCertain && hasGlobal(sign.global));
    if (document.readyState === "complete" && !isCertain) {
      patience = Math.min(patience, performance.now() + PATIENCE_AFTER_LOAD_MS);
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** Nodes that some framework is going to hydrate. */
function findSigns(): Node[] {
  if (document.querySelector("astro-island")) return [...document.querySelectorAll(EAGER_ISLANDS)];
  if (HYDRATION_SIGNS.some((sign) => sign.ownsDocument && hasGlobal(sign.global)))
    return [document];
  // The only script may be this one.
  if (document.scripts.length < 2) return [];
  const roots = HYDRATION_SIGNS.flatMap(({ elements }) => elements ?? []);
  const signs: Node[] = [...document.querySelectorAll(roots.join())];
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) {
    const comment = comments.currentNode as Comment;
    if (isHydrationMark(comment)) signs.push(comment);
  }
  return signs;
}

function isHydrationMark({ data, previousSibling }: Comment): boolean {
  // React parts two texts with a blank comment. That is too weak a sign to choose a build by.
  if (data === " ") return /\S ?$/.test(previousSibling?.nodeValue ?? "");
  return HYDRATION_SIGNS.some(({ comment }) => comment?.test(data));
}

function hasBegun(sign: Node): boolean {
  if (!sign.isConnected || sign.nodeName === "SCRIPT") return true;
  if (sign.nodeName === "ASTRO-ISLAND") return !(sign as Element).hasAttribute("ssr");
  // Angular takes this attribute off each component as it hydrates it.
  if ((sign as Partial<Element>).hasAttribute?.("ngh")) return false;
  // Solid 2 marks no root, but tells when it has hydrated every part.
  if ((window as { _$HY?: { done?: boolean } })._$HY?.done) return true;
  if ((sign as Partial<Element>).hasAttribute?.("_hk")) return false;
  if (rootAround(sign)) return true;
  // Svelte marks no node. It hydrates as it loads, but SvelteKit first loads the route.
  if (hasGlobal(/^__sveltekit_/)) return !!document.getElementById("svelte-announcer");
  return "__svelte" in window;
}

function hasGlobal(pattern: RegExp | undefined): boolean {
  return Object.keys(window).some((name) => pattern?.test(name));
}

function rootAround(node: Node | null): Node | null {
  while (node && !Object.keys(node).some((name) => ROOT_PROPERTY.test(name))) {
    node = node.parentNode;
  }
  return node;
}

function isUnderway(root: Node | null): boolean {
  return Object.entries(root ?? {}).some(([name, value]) =>
    name.startsWith("__reactContainer")
      ? isFiberPending((value as Fiber | null)?.stateNode?.current)
      : name === "_vnode" && isVNodePending(value as VNode),
  );
}

/** React hydrates the root first, and each Suspense boundary later. */
function isFiberPending(first: Fiber | undefined): boolean {
  for (let fiber = first; fiber; fiber = fiber.sibling) {
    const state = fiber.memoizedState;
    if (state?.isDehydrated || state?.dehydrated || isFiberPending(fiber.child)) return true;
  }
  return false;
}

/** Vue hydrates an async component when its code has come. */
function isVNodePending(vnode: VNode | undefined): boolean {
  if (!vnode) return false;
  const { type, component, suspense, children } = vnode;
  if (suspense?.pendingBranch) return true;
  if (type?.__asyncLoader && !component?.subTree?.component) return true;
  const below = component?.subTree ?? suspense?.activeBranch;
  return below ? isVNodePending(below) : Array.isArray(children) && children.some(isVNodePending);
}
