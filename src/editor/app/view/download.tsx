import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { stringsOf } from "../text/counts.js";
import { Icon } from "./icon.js";
import type { AppProps } from "./props.js";
import { useAnswer } from "./use-answer.js";

/** Gives a reviewer all their work as one file. */
export function Download({ review }: AppProps): JSX.Element {
  const { workspace, writer } = review;
  const { store } = workspace;
  const [downloads, setDownloads] = useState(0);
  const { value } = useAnswer([downloads, workspace.entriesRevision], 0, () =>
    store.ask("work", {}),
  );

  async function download(): Promise<void> {
    // Whoever types and goes straight to this button means the text to be in the file.
    if (review.chosen && review.isChanged(review.chosen))
      review.save(review.chosen, { moveOn: false });
    const { strings } = await workspace.inTurn(() => store.ask("work", {}));
    const unsaved = workspace.edits.unsaved().length;
    if (!strings) return writer.tell("Nothing is saved yet");
    if (
      unsaved &&
      !confirm(
        `The file will lack what you typed for ${stringsOf(unsaved)} and did not save. Download it all the same?`,
      )
    )
      return;
    const { name, text } = await store.ask("download", {});
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setDownloads(downloads + 1);
    writer.tell(`Now send ${name} back`);
  }

  return (
    <button
      class={`download ${value?.undownloaded ? "is-due" : ""}`}
      onClick={() => void download()}
    >
      <Icon name="download" />
      <span class="roomy">Download</span>
      {!!value?.strings && <b>{value.strings}</b>}
    </button>
  );
}
