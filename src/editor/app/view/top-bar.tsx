import type { JSX } from "preact";
import { EDITOR_PATH } from "../../protocol.js";
import type { AppProps } from "./app.js";
import { Icon } from "./icon.js";
import { Menu } from "./menu.js";
import { languageName } from "./names.js";
import type { Width } from "./stage.js";
import { percentOf } from "./status.js";

const WIDTH_NAMES: [Width, string][] = [
  ["fit", "Fit the window"],
  ["desktop", "Desktop width"],
  ["phone", "Phone width"],
];

interface Props extends AppProps {
  width: Width;
  onWidth: (width: Width) => void;
}

export function TopBar({ review, frame, width, onWidth }: Props): JSX.Element {
  const { workspace } = review;
  const { locale, progress, isPicking, page, session } = workspace;
  const pages = progress?.pages ?? [];
  const counts = progress?.locales[locale];
  const locales = Object.keys(session.catalogs).map((id) => ({
    id,
    name: languageName(id),
    note: id,
    counts: progress?.locales[id],
  }));
  return (
    <header class="top-bar">
      <h1>
        <img src={`${EDITOR_PATH}icon.svg`} alt="" width="22" height="22" />
        txdom
      </h1>
      <Menu
        id="pages"
        title={`Pages in ${languageName(locale)}`}
        items={pages.map(({ file, path, counts }) => ({ id: path, name: file, counts }))}
        current={pages.find(({ file }) => file === page.fileName)?.path}
        onChoose={(path) => void frame.visit(path)}
      >
        <Icon name="page" />
        <span class="unseen">Page: </span>
        <span class="name">{page.fileName ?? page.path}</span>
      </Menu>
      <div class="switch" role="group" aria-label="What a click on the page does">
        <button
          aria-pressed={isPicking}
          title="A click chooses a sentence"
          onClick={() => workspace.setPicking(true)}
        >
          <Icon name="edit" />
          Edit
        </button>
        <button
          aria-pressed={!isPicking}
          title="Links and buttons work as usual"
          onClick={() => workspace.setPicking(false)}
        >
          <Icon name="browse" />
          Browse
        </button>
      </div>
      <div class="switch" role="group" aria-label="The page's width">
        {WIDTH_NAMES.map(([id, name]) => (
          <button
            key={id}
            aria-pressed={id === width}
            aria-label={name}
            title={name}
            onClick={() => onWidth(id)}
          >
            <Icon name={id} />
          </button>
        ))}
      </div>
      <p class="news" role="status">
        {review.news}
      </p>
      <Unsaved review={review} frame={frame} />
      <Menu
        id="locales"
        title="Locales, for the whole site"
        items={locales}
        current={locale}
        onChoose={(id) => void workspace.setLocale(id)}
      >
        <Icon name="globe" />
        <span class="unseen">Locale: </span>
        <span class="name">{languageName(locale)}</span>
        {counts && <span class="percent"> {percentOf(counts)}</span>}
      </Menu>
    </header>
  );
}

/** Leads back to what was typed and left, on any page and in any locale. */
function Unsaved({ review, frame }: AppProps): JSX.Element | null {
  const { workspace } = review;
  const chosen = review.chosen && workspace.edits.get(workspace.locale, review.chosen.key);
  const edits = workspace.edits.unsaved().filter((edit) => !review.isSaving(edit.key));
  const edit = edits.find((each) => each !== chosen);
  if (!edit) return null;

  const goBack = async (): Promise<void> => {
    await workspace.setLocale(edit.locale);
    if (!workspace.lists(edit.key)) await frame.visit(edit.path);
    review.choose(edit.key);
  };
  const discard = (): void => {
    if (!confirm("Discard all that is not saved?")) return;
    workspace.edits.clear();
    workspace.refresh();
  };
  return (
    <div class="unsaved-edits">
      <button onClick={() => void goBack()}>{edits.length} unsaved</button>
      <button aria-label="Discard all that is not saved" title="Discard all" onClick={discard}>
        <Icon name="close" />
      </button>
    </div>
  );
}
