// What the frame's script does in a review copy, where every page has it, wherever it is opened.

import { COPY_FOLDER } from "../copy-files.js";

/** A page that is opened on its own leads to the editor, which then shows it. */
export function openEditor({ src }: HTMLScriptElement): void {
  const root = new URL("..", src).href;
  location.replace(`${root}${COPY_FOLDER}index.html#${location.href.slice(root.length)}`);
}

/**
 * A framework's router takes a page at another path for a missing one, and replaces it. So such a
 * page runs its scripts only where the copy has the site's own path. Tells whether they were stopped.
 */
export function stopMisplacedScripts({ src, dataset }: HTMLScriptElement): boolean {
  if (!dataset.scriptsNeed || dataset.scriptsNeed === new URL("..", src).pathname) return false;
  const policy = { httpEquiv: "Content-Security-Policy", content: "script-src 'none'" };
  document.head.append(Object.assign(document.createElement("meta"), policy));
  return true;
}
