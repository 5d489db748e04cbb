import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Review } from "../state/review.js";
import type { StringRow } from "../state/rows.js";

/** A remark is kept at every keystroke, so it has no button of its own. */
export function RemarkField({ review, row }: { review: Review; row: StringRow }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const { remark = "" } = row.entry;
  useLayoutEffect(() => {
    if (input.current && document.activeElement !== input.current) input.current.value = remark;
  }, [remark]);
  return (
    <input
      ref={input}
      class="remark"
      dir="auto"
      aria-label="Remark for the site’s owner"
      placeholder="Leave a remark for the site’s owner"
      onInput={({ currentTarget }) => void review.writer.remark(row, currentTarget.value)}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        review.choose(row.key);
      }}
    />
  );
}
