import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { fieldAt } from "../field/field.js";
import type { AppProps } from "./props.js";
import { StringEditor } from "./string-editor.js";
import { Welcome } from "./welcome.js";

/** The dock below the page shows the chosen string, or else what to do next. */
export function Dock({ review }: AppProps): JSX.Element {
  const { chosen, workspace } = review;
  const dock = useRef<HTMLElement>(null);
  const wantsFocus = useRef(false);
  useLayoutEffect(
    () =>
      review.focusWanted.listen(() => {
        wantsFocus.current = true;
      }),
    [review],
  );
  useLayoutEffect(() => {
    const start = dock.current?.querySelector<HTMLElement>(".is-first .field, .start");
    if (!wantsFocus.current || !start) return;
    wantsFocus.current = false;
    (fieldAt(start) ?? start).focus();
    // The dock may have grown over the string.
    if (chosen) workspace.view?.reveal(chosen.key);
  });
  return (
    <section class="dock" aria-label="Translation" ref={dock}>
      {chosen ? (
        <StringEditor
          key={`${workspace.locale} ${chosen.key} ${chosen.string}`}
          review={review}
          row={chosen}
        />
      ) : (
        <Welcome review={review} />
      )}
    </section>
  );
}
