// The script that stands first in each page that the editor's frame loads.

import { whenHydrated, whenParsed } from "../../browser/hydration.js";
import { optionsOf } from "../../browser/remote-options.js";
import { createSettings } from "../../core/segment/options.js";
import type { EditorHost, EditorWindow } from "../bridge.js";
import { openEditor, stopMisplacedScripts } from "./in-copy.js";
import { listenToKeyboard } from "./keyboard.js";
import { keepLinksUsable } from "./links.js";
import { LivePage } from "./live-page.js";
import { listenToPointer } from "./pointer.js";

async function start(host: EditorHost, isWithoutScripts: boolean): Promise<void> {
  const page = new LivePage(
    createSettings(optionsOf(host.session, (call) => host.answer(call))),
    host,
  );
  listenToKeyboard(host);
  listenToPointer(host, (event) => page.keyAt(event));
  keepLinksUsable(host.session);
  addEventListener("scroll", () => host.moved(), { capture: true, passive: true });
  addEventListener("resize", () => host.resized());
  addEventListener("pagehide", () => host.disconnect(page));
  document.addEventListener("txdom:change", () =>
    host.warn(
      "This page calls localize() itself. Choose its source language in it and reload, or the editor takes its translations for source text.",
    ),
  );
  await Promise.all([
    host.prepare(location.pathname),
    isWithoutScripts ? whenParsed() : whenHydrated(),
  ]);
  page.attach();
  host.connect(page);
}

function editorAround(): EditorHost | undefined {
  try {
    // The site's own frames get this script too, and their parent is no editor.
    return (parent as EditorWindow).txdomEditor;
  } catch {
    // The parent is of another origin.
    return undefined;
  }
}

const script = document.currentScript as HTMLScriptElement;
const host = editorAround();
// A fragment that the site's script loads later may bring this script along once more.
if (document.readyState === "loading") {
  if (parent === window) openEditor(script);
  else if (host)
    start(host, stopMisplacedScripts(script)).catch((error) =>
      host.warn(`This page cannot be edited. ${String(error)}`),
    );
}

// The script removes its tag, but only after parsing, as the wait for hydration counts it.
void whenParsed().then(() => script.remove());
