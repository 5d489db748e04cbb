import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Review } from "../state/review.js";
import type { AppProps } from "./props.js";
import { useSignal } from "./use-signal.js";

/** No event follows a page's animations, so the outlines are measured again this often. */
const LOOK_MS = 250;

/** Widths are in CSS pixels. Beside the panel, a laptop is too narrow for most desktop layouts. */
const WIDTHS = { fit: undefined, desktop: 1440, phone: 390 };

export type Width = keyof typeof WIDTHS;

export function Stage({ review, width }: AppProps & { width: Width }): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(Infinity);
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    holder.current?.append(review.frame.element);
    const timer = setInterval(() => review.workspace.moved(), LOOK_MS);
    const observer = new ResizeObserver(([{ contentRect }]) => setRoom(contentRect.width));
    if (stage.current) observer.observe(stage.current);
    return () => {
      clearInterval(timer);
      observer.disconnect();
    };
  }, [review]);
  const pixels = WIDTHS[width];
  const scale = Math.min(1, room / (pixels ?? 1));
  const style = pixels
    ? { width: `${pixels}px`, height: `${100 / scale}%`, scale: `${scale}` }
    : {};
  return (
    <div class="stage" ref={stage}>
      {" "}
      <div class="viewport" style={style}>
        {" "}
        <div class="holder" ref={holder} /> <Outlines review={review} />{" "}
      </div>
    </div>
  );
}

/** Outlines are drawn over the frame, so that nothing is added to the page. */
function Outlines({ review }: { review: Review }): JSX.Element {
  const { view, hovered, pointed, isPicking } = review.workspace;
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
      {isPicking && outline(chosen, "chosen")}
    </div>
  );
}
