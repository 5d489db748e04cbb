import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../../core/input-error.js";
import { directionOf } from "../../../core/locale/tag.js";
import type { Token } from "../../../translations/codes/model.js";
import { formsIfReadable } from "../../../translations/codes/to-forms.js";
import { type Change, type Hit, type Replacement, statusOf } from "../../protocol.js";
import { BATCH } from "../state/listing.js";
import { stringsOf } from "../text/counts.js";
import { languageName } from "./names.js";
import type { AppProps } from "./props.js";
import { STATUS_NAMES, StatusDot } from "./status.js";
import { Difference, Tokens } from "./tokens.js";
import { useAnswer } from "./use-answer.js";

const TYPING_MS = 200;

export function ReplaceDialog({
  review,
  onClose,
}: AppProps & { onClose: () => void }): JSX.Element {
  const { locale, store } = review.workspace;
  const dialog = useRef<HTMLDialogElement>(null);
  const [replacement, setReplacement] = useState<Replacement>({
    find: review.listing.options.query.trim(),
    replace: "",
    matchesCase: false,
    isWholeWord: true,
  });
  const [limit, setLimit] = useState(BATCH);
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const [failure, setFailure] = useState("");
  const request = { ...replacement, locale, limit };
  const { value, fault, isCurrent } = useAnswer(request, TYPING_MS, () =>
    store.ask("preview", request),
  );
  const { changes = [], shown = [], skipped = 0 } = value ?? {};
  const wanted = changes.filter(({ key }) => !leftOut.has(key));
  const change = (part: Partial<Replacement>): void => setReplacement({ ...replacement, ...part });
  useLayoutEffect(() => dialog.current?.showModal(), []);

  function toggle(key: string): void {
    const keys = new Set(leftOut);
    if (!keys.delete(key)) keys.add(key);
    setLeftOut(keys);
  }

  function apply(): void {
    review.writer.replace(wanted).then(
      () => dialog.current?.close(),
      (error) => setFailure(`Not replaced: ${messageOf(error)}`),
    );
  }

  const words = (name: "find" | "replace", label: string): JSX.Element => (
    <label class="words">
      {label}
      <input
        lang={locale}
        dir="auto"
        autocomplete="off"
        value={replacement[name]}
        onInput={({ currentTarget }) => change({ [name]: currentTarget.value })}
      />
    </label>
  );
  const option = (name: "matchesCase" | "isWholeWord", label: string): JSX.Element => (
    <label>
      <input
        type="checkbox"
        checked={replacement[name]}
        onChange={() => change({ [name]: !replacement[name] })}
      />
      {label}
    </label>
  );

  return (
    <dialog class="replace" ref={dialog} aria-labelledby="replace-title" onClose={onClose}>
      <h2 id="replace-title">Replace in {languageName(locale)}, on all pages</h2>
      <div class="replace-fields">
        {words("find", "Find")}
        {words("replace", "Replace with")}
        <div class="replace-options">
          {option("matchesCase", "Match case")}
          {option("isWholeWord", "Whole words")}
        </div>
      </div>
      <ul class="changes" aria-busy={!isCurrent}>
        {shown.map((hit, at) => (
          <li key={hit.key}>
            <label>
              <input
                type="checkbox"
                checked={!leftOut.has(hit.key)}
                onChange={() => toggle(hit.key)}
              />
              <Preview hit={hit} change={changes[at]} locale={locale} />
            </label>
          </li>
        ))}
        {changes.length > shown.length && (
          <li class="more">
            <button class="link" onClick={() => setLimit(limit + BATCH)}>
              Show more of the {stringsOf(changes.length)}
            </button>
          </li>
        )}
        {isCurrent && replacement.find && !changes.length && (
          <li class="nothing">No translation would change.</li>
        )}
      </ul>
      <div class="replace-foot">
        <p role="status">
          {failure || fault || "Each string keeps its state, so a draft stays a draft."}
          {skipped > 0 && ` ${stringsOf(skipped)} with these words must be edited by hand.`}
        </p>
        <button class="quiet" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
        <button class="primary" disabled={!isCurrent || !wanted.length} onClick={apply}>
          Replace in {stringsOf(wanted.length)}
        </button>
      </div>
    </dialog>
  );
}

/** Shows each form and attribute of a translation that the change touches. */
function Preview({
  hit,
  change,
  locale,
}: {
  hit: Hit;
  change: Change;
  locale: string;
}): JSX.Element {
  const { coded, page, entry } = hit;
  const status = statusOf(entry);
  const [before, after] = [change.base, change.entry].map(({ text }): Token[][] =>
    (formsIfReadable(text, coded) ?? []).flatMap(({ tokens, attributes }) => [
      tokens,
      ...coded.attributes.map(({ id, tokens: source }) => attributes?.[id] ?? source),
    ]),
  );
  return (
    <span class="change">
      <span class="change-head">
        <span dir="auto">
          <Tokens tokens={coded.tokens} coded={coded} />
        </span>
        {page && <span class="tag-label">{page.file}</span>}
        <span class={`badge ${status}`}>
          <StatusDot status={status} />
          {STATUS_NAMES[status]}
        </span>
      </span>
      {before.map(
        (tokens, at) =>
          JSON.stringify(tokens) !== JSON.stringify(after[at]) && (
            <span lang={locale} dir={directionOf(locale)}>
              <Difference
                before={{ ...coded, tokens }}
                after={{ ...coded, tokens: after[at] ?? [] }}
              />
            </span>
          ),
      )}
    </span>
  );
}
