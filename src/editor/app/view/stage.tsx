import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Review } from "../state/review.js";
import type { AppProps } from "./app.js";
import { useSignal } from "./use-signal.js";

/** Nothing tells of a page's animations, so the outlines look again this often. */
const LOOK_MS = 250;

export function Stage({ review, frame }: AppProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    holder.current?.append(frame.element);
    const timer = setInterval(() => review.workspace.moved(), LOOK_MS);
    return () => clearInterval(timer);
  }, [review, frame]);
  return (
    <div class="stage">
      <div class="holder" ref={holder} />
      <Outlines review={review} />
    </div>
  );
}

/** They are drawn over the frame, so the page has none of them. */
function Outlines({ review }: { review: Review }): JSX.Element {
  const { view, hovered, pointed } = review.workspace;
  const chosen = review.chosen?.key;
  useSignal(pointed);
  const outline = (key: string | undefined, kind: string): JSX.Element[] | undefined =>
    key === undefined
      ? undefined
      : view?.boxesOf(key).map(({ left, top, width, height }) => {
          const style = {
            left: `${left}px`,
            top: `${top}px`,
            width: `${width}px`,
            height: `${height}px`,
          };
          return <div class={`outline ${kind}`} style={style} />;
        });
  return (
    <div class="outlines">
      {hovered !== chosen && outline(hovered, "hovered")}
      {outline(chosen, "chosen")}
    </div>
  );
}
