import { render } from "preact";
import { messageOf } from "../../files/input-error.js";
import type { EditorWindow } from "../bridge.js";
import { ask } from "./state/api.js";
import { Review } from "./state/review.js";
import { SiteFrame } from "./state/site-frame.js";
import { Workspace } from "./state/workspace.js";
import { App } from "./view/app.js";

async function start(): Promise<void> {
  const workspace = new Workspace(await ask("session", {}));
  const frame = new SiteFrame(workspace);
  (window as EditorWindow).txdomEditor = workspace;
  addEventListener("beforeunload", (event) => {
    if (workspace.edits.unsaved().length) event.preventDefault();
  });
  render(<App review={new Review(workspace)} frame={frame} />, document.body);
  await frame.start();
}

start().catch((error) =>
  render(
    <p class="banner" role="alert">
      {messageOf(error)}
    </p>,
    document.body,
  ),
);
