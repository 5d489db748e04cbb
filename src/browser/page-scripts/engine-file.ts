// How the live script gets the engine. Both the build and the script use this file.

import { DEADLINE_MS, sleep } from "../../core/net/download.js";
import type { Options } from "../../core/segment/options.js";
import type * as exported from "./engine.js";

/** The engine's file leaves a `SiteEngine` in the global object, under the symbol with this key. */
export const ENGINE_KEY = "tx-native-dom.engine";

/** It marks the engine's inert tag, which a page has if its policy lists scripts by their hashes. */
export const ENGINE_ATTRIBUTE = "data-txdom-engine";

export type Engine = typeof exported;
export type SiteEngine = Engine & { options: Options };

export function loadedEngine(): SiteEngine | undefined {
  return (globalThis as Record<symbol, SiteEngine | undefined>)[Symbol.for(ENGINE_KEY)];
}

/** Fetches the engine under whatever policy has let `tag` in. */
export class EngineFile {
  readonly #tag: HTMLScriptElement;
  readonly #url: string;
  readonly #inert = document.querySelector(`script[${ENGINE_ATTRIBUTE}]`);
  #loading: Promise<SiteEngine | undefined> | undefined;
  #failures = 0;

  /** `url` is relative to the tag's, and has a query. */
  constructor(tag: HTMLScriptElement, url: string) {
    this.#tag = tag;
    this.#url = new URL(url, tag.src).href;
  }

  /** Gives nothing if the file fails, and then tries again at the next call. */
  async load(): Promise<SiteEngine | undefined> {
    if (!loadedEngine()) this.#loading ??= this.#fetch();
    return loadedEngine() ?? this.#loading;
  }

  /** Blocks the page until the engine has come. Only a policy that admits it inline lets this work. */
  loadNow(): SiteEngine | undefined {
    if (loadedEngine()) return loadedEngine();
    try {
      const request = new XMLHttpRequest();
      request.open("GET", this.#url, false);
      request.send();
      if (request.status !== 200) return undefined;
      const script = document.createElement("script");
      script.nonce = this.#tag.nonce;
      script.text = request.responseText;
      document.head.appendChild(script).remove();
    } catch {
      // The network has failed, or the page requires Trusted Types.
    }
    return loadedEngine();
  }

  async #fetch(): Promise<SiteEngine | undefined> {
    // A browser remembers that a module has failed, so each attempt needs its own address.
    const url = this.#url + "&".repeat(this.#failures);
    await Promise.race([this.#run(url).catch(() => {}), sleep(DEADLINE_MS)]);
    if (!loadedEngine()) {
      console.warn(`tx-native-dom: could not load ${url}`);
      this.#failures++;
      this.#loading = undefined;
    }
    return loadedEngine();
  }

  /** Neither way sets a script's `src`, which Trusted Types would refuse. */
  async #run(url: string): Promise<unknown> {
    // An import inherits the tag's nonce, but cannot state a hash.
    if (!this.#inert) return import(url);
    const script = this.#inert.cloneNode() as HTMLScriptElement;
    script.removeAttribute("type");
    return new Promise((resolve) => {
      for (const type of ["load", "error"]) script.addEventListener(type, resolve);
      document.head.appendChild(script).remove();
    });
  }
}
