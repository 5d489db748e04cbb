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
  const review = new Review(workspace);
  const frame = new SiteFrame(workspace);
  (window as EditorWindow).txdomEditor = workspace;
  addEventListener("beforeunload", (event) => {
    if (review.hasUnsavedWork) event.preventDefault();
  });
  render(<App review={review} frame={frame} />, document.body);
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
