import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { Banners } from "./banners.js";
import { Dock } from "./dock.js";
import { languageName } from "./names.js";
import { Panel } from "./panel.js";
import type { AppProps } from "./props.js";
import { listenToShortcuts } from "./shortcuts.js";
import { Stage, type Width } from "./stage.js";
import { TopBar } from "./top-bar.js";
import { useSignal } from "./use-signal.js";

/** The page comes last, so that the Tab key need not pass all its links to reach the editor. */
export function App({ review }: AppProps): JSX.Element {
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
      <TopBar review={review} width={width} onWidth={setWidth} />
      <Banners review={review} />
      <Panel review={review} />
      <main>
        <Dock review={review} />
        <Stage review={review} width={width} />
      </main>
    </div>
  );
}
