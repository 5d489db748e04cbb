import { render } from "preact";
import { messageOf } from "../../core/input-error.js";
import type { EditorWindow } from "../bridge.js";
import { COPY_FOLDER } from "../copy-files.js";
import { ASSETS } from "./assets.js";
import { Review } from "./state/review.js";
import { SiteFrame } from "./state/site-frame.js";
import { Workspace } from "./state/workspace.js";
import { CopyStore } from "./stores/copy-store.js";
import { ServerStore } from "./stores/server-store.js";
import type { Store } from "./stores/store.js";
import { App } from "./view/app.js";

async function start(): Promise<void> {
  const isCopy = ASSETS.pathname.endsWith(`/${COPY_FOLDER}`);
  const store: Store = isCopy ? await CopyStore.open(new URL("..", ASSETS)) : new ServerStore();
  const workspace = new Workspace(store, await store.ask("session", {}));
  const frame = new SiteFrame(workspace);
  const review = new Review(workspace, frame);
  (window as EditorWindow).txdomEditor = workspace;
  addEventListener("beforeunload", (event) => {
    if (review.hasUnsavedWork) event.preventDefault();
  });
  render(<App review={review} />, document.body);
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
