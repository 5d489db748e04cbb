import type { JSX } from "preact";
import { totalOf } from "../../../translations/progress.js";
import type { PageProgress } from "../../protocol.js";
import type { Workspace } from "../state/workspace.js";
import { KEYS, languageName } from "./names.js";
import type { AppProps } from "./props.js";

const SHORTCUTS: [keys: string[], effect: string][] = [
  [["Enter"], "Save or accept, and go to the next"],
  [[KEYS.command, "S"], "Save and stay"],
  [[KEYS.alt, "↑", "↓"], "Previous or next string"],
  [[KEYS.control, "1…9"], "Insert a tag or variable"],
  [["Esc"], "Back to the list"],
  [["/"], "Search"],
];

export function Welcome(props: AppProps): JSX.Element | null {
  if (props.review.workspace.isLoading) return null;
  return (
    <div class="welcome">
      <div>
        <NextStep {...props} />
      </div>
      <dl>
        {SHORTCUTS.map(([keys, effect]) => (
          <div key={effect}>
            <dt>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dt>
            <dd>{effect}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function NextStep({ review }: AppProps): JSX.Element {
  const { workspace } = review;
  const language = languageName(workspace.locale);
  const toDo = review.listing
    .ofPage()
    .filter(({ key, status }) => status !== "translated" && !review.writer.isSaving(key));
  const nextPage = nextPageToDo(workspace);
  const goOn = nextPage && (
    <button
      class="primary start"
      onClick={() =>
        void review.frame
          .visit(nextPage.path)
          .then(() =>
            review.choose(workspace.rows.find(({ status }) => status !== "translated")?.key),
          )
      }
    >
      Go on with {nextPage.file}
    </button>
  );
  if (!workspace.page.isSource) {
    return (
      <>
        <h2>Nothing to translate here</h2>
        <p>This address has no page in the site’s source language, or its page is excluded.</p>
        {goOn}
      </>
    );
  }
  if (workspace.session.copyRoot) {
    const first = toDo.at(0) ?? (goOn ? undefined : workspace.rows.at(0));
    return (
      <>
        <h2>Review the {language} translation</h2>
        <p>
          Click any sentence to correct it, accept it or leave a remark. This browser keeps your
          work: when you are done, press Download and send the file back.
        </p>
        {first ? (
          <button class="primary start" onClick={() => review.choose(first.key)}>
            Start with the first
          </button>
        ) : (
          goOn
        )}
      </>
    );
  }
  if (!toDo.length) {
    return (
      <>
        <h2 class={goOn ? "" : "start"} tabIndex={-1}>
          This page is translated
        </h2>
        <p>
          {goOn || !workspace.progress
            ? "Click any sentence to change it."
            : `So is every other page in ${language}. Click any sentence to change it, or run txdom build.`}
        </p>
        {goOn}
      </>
    );
  }
  return (
    <>
      <h2>Click any sentence to translate it</h2>
      <p>
        {toDo.length === 1
          ? "One string on this page needs"
          : `${toDo.length} strings on this page need`}{" "}
        work in {language}. The page changes as you type.
      </p>
      <button class="primary start" onClick={() => review.choose(toDo[0].key)}>
        Start with the first
      </button>
    </>
  );
}

function nextPageToDo({ progress, page }: Workspace): PageProgress | undefined {
  const pages = progress?.pages ?? [];
  const at = pages.findIndex(({ file }) => file === page.fileName);
  return [...pages.slice(at + 1), ...pages.slice(0, Math.max(at, 0))].find(
    ({ counts }) => counts.translated < totalOf(counts),
  );
}
