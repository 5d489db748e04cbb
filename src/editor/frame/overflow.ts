import type { Segment } from "../../core/segment/segment.js";
import { elementOf, rangeOf, rectangleOf } from "./places.js";

/** Boxes are rounded, so this many pixels too many are no overflow. */
const SLACK = 2;

const canvas = document.createElement("canvas").getContext("2d");

/** Tells whether a segment's text sticks out of its box or the window, or is cut off. */
export function overflows(segment: Segment): boolean {
  const [element, text] = [elementOf(segment), rectangleOf(segment)];
  if (!element || !text) return false;
  if (element instanceof HTMLInputElement) return overflowsField(element, segment);
  if (!rangeOf(segment)) return false;
  for (let box: Element | null = element; box && box !== document.body; box = box.parentElement) {
    const { display, overflowX, overflowY, position, fontSize } = getComputedStyle(box);
    if (display === "inline" || display === "contents") continue;
    // A reader can scroll to the rest.
    if (/auto|scroll/.test(overflowX + overflowY)) return false;
    const { left, right, top, bottom } = box.getBoundingClientRect();
    // Letters may be taller than their line, so only most of a line counts.
    const below = Math.max(text.bottom - bottom, top - text.top) - parseFloat(fontSize) / 2;
    if (Math.max(text.right - right, left - text.left, below) > SLACK) return true;
    if (/absolute|fixed/.test(position)) break;
  }
  return text.right + Math.max(scrollX, 0) > document.documentElement.clientWidth + SLACK;
}

function overflowsField(field: HTMLInputElement, { attributeName = "" }: Segment): boolean {
  if (!canvas || !/^(placeholder|value)$/.test(attributeName)) return false;
  const { fontWeight, fontSize, fontFamily, paddingLeft, paddingRight } = getComputedStyle(field);
  canvas.font = `${fontWeight} ${fontSize} ${fontFamily}`;
  const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  return canvas.measureText(field.getAttribute(attributeName) ?? "").width > room + SLACK;
}
