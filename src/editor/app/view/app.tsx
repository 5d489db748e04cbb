import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Review } from "../state/review.js";
import type { SiteFrame } from "../state/site-frame.js";
import { Dock } from "./dock.js";
import { Icon } from "./icon.js";
import { languageName } from "./names.js";
import { Panel } from "./panel.js";
import { listenToShortcuts } from "./shortcuts.js";
import type { Width } from "./stage.js";
import { Stage } from "./stage.js";
import { TopBar } from "./top-bar.js";
import { useSignal } from "./use-signal.js";

export interface AppProps {
  review: Review;
  frame: SiteFrame;
}

/** The page comes last, so that the Tab key need not pass all its links to reach the editor. */
export function App({ review, frame }: AppProps): JSX.Element {
  const { workspace } = review;
  const title = `${workspace.page.fileName ?? workspace.page.path} · ${languageName(workspace.locale)} · txdom`;
  const [width, setWidth] = useState<Width>("fit");
  useSignal(workspace.changed);
  useLayoutEffect(() => listenToShortcuts(review), [review]);
  useLayoutEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <div class="app">
      <TopBar review={review} frame={frame} width={width} onWidth={setWidth} />
      <div class="banners" role="alert">
        {[...new Set(workspace.faults.values())].map((fault) => (
          <p key={fault} class="banner">
            <Icon name="alert" />
            {fault}
          </p>
        ))}
      </div>
      <Panel review={review} />
      <main>
        <Dock review={review} frame={frame} />
        <Stage review={review} frame={frame} width={width} />
      </main>
    </div>
  );
}
