import type { JSX } from "preact";
import { ASSETS } from "../assets.js";
import { Download } from "./download.js";
import { Icon } from "./icon.js";
import { Menu } from "./menu.js";
import { languageName } from "./names.js";
import type { AppProps } from "./props.js";
import type { Width } from "./stage.js";
import { percentOf, reviewedOf } from "./status.js";

const WIDTH_NAMES: [Width, string][] = [
  ["fit", "Fit the window"],
  ["desktop", "Desktop width"],
  ["phone", "Phone width"],
];

interface Props extends AppProps {
  width: Width;
  onWidth: (width: Width) => void;
}

export function TopBar({ review, width, onWidth }: Props): JSX.Element {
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
        <img src={`${ASSETS.href}icon.svg`} alt="" width="22" height="22" />
        <span class="wide">txdom</span>
      </h1>
      <Menu
        id="pages"
        title={`Pages in ${languageName(locale)}`}
        items={pages.map(({ file, path, counts }) => ({ id: path, name: file, counts }))}
        current={pages.find(({ file }) => file === page.fileName)?.path}
        onChoose={(path) => void review.frame.visit(path)}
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
          <span class="roomy">Edit</span>
        </button>
        <button
          aria-pressed={!isPicking}
          title="Links and buttons work as usual"
          onClick={() => workspace.setPicking(false)}
        >
          <Icon name="browse" />
          <span class="roomy">Browse</span>
        </button>
      </div>
      <div class="switch widths" role="group" aria-label="The page's width">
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
        {review.writer.news && <span key={review.writer.news}>{review.writer.news}</span>}
      </p>
      {review.writer.canUndo && (
        <button
          class="quiet"
          title="Takes back the last save"
          onClick={() => void review.writer.undo()}
        >
          <Icon name="undo" />
          <span class="wide">Undo</span>
        </button>
      )}
      <Unsaved review={review} />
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
        {counts && (
          <span class="percent">
            {" "}
            {percentOf(counts)}
            <span class="wide">{reviewedOf(counts)}</span>
          </span>
        )}
      </Menu>
      {session.copyRoot && <Download review={review} />}
    </header>
  );
}

/** Leads back to what was typed and left, on any page and in any locale. */
function Unsaved({ review }: AppProps): JSX.Element | null {
  const { workspace } = review;
  const chosen = review.chosen && workspace.edits.get(workspace.locale, review.chosen.key);
  const edits = workspace.edits
    .unsaved()
    .filter((edit) => !review.writer.isSaving(edit.key, edit.locale));
  const edit = edits.find((each) => each !== chosen);
  if (!edit) return null;

  const discard = (): void => {
    if (confirm("Discard all that is not saved?")) review.discardAll();
  };
  return (
    <div class="unsaved-edits">
      <button onClick={() => void review.goBack(edit)}>{edits.length} unsaved</button>
      <button aria-label="Discard all that is not saved" title="Discard all" onClick={discard}>
        <Icon name="close" />
      </button>
    </div>
  );
}
