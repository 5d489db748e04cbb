// The script that `txdom dev` puts first in each page that the editor's frame loads.

import { whenHydrated, whenParsed } from "../../browser/hydration.js";
import { createSettings } from "../../segment/options.js";
import type { EditorHost, EditorWindow } from "../bridge.js";
import { keepLinksUsable } from "./links.js";
import { LivePage } from "./live-page.js";
import { listenToPointer } from "./pointer.js";
import { optionsOf } from "./remote-options.js";

async function start(host: EditorHost): Promise<void> {
  const page = new LivePage(createSettings(optionsOf(host)), host);
  listenToPointer(host, (event) => page.keyAt(event));
  keepLinksUsable(host.session.baseUrl);
  addEventListener("scroll", () => host.moved(), { capture: true, passive: true });
  addEventListener("resize", () => host.moved());
  addEventListener("pagehide", () => host.disconnect(page));
  document.addEventListener("txdom:change", () =>
    host.warn(
      "This page calls localize() itself. Choose its source language in it and reload, or the editor takes its translations for source text.",
    ),
  );
  await Promise.all([host.prepare(location.pathname), whenHydrated()]);
  page.attach();
  host.connect(page);
}

// The site's own frames get this script too, and their parent is no editor.
const host = (parent as EditorWindow).txdomEditor;
if (host) start(host).catch((error) => host.warn(`This page cannot be edited. ${String(error)}`));

// The page is to be as it was written. Until it is parsed, the wait for hydration counts this script.
const script = document.currentScript;
void whenParsed().then(() => script?.remove());
