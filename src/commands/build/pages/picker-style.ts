import { OWN_FOLDER } from "./site-root.js";

export const PICKER_STYLE_FILE = `${OWN_FOLDER}/picker.css`;

/**
 * In a marked place, the links look like the theme's own. In a corner they lie over unknown colours,
 * so they bring their own, and undo what a theme does to `a`, `details` and `summary`. The room below
 * the page lies outside its layout, and is there twice, as `body` may be a row or have a fixed height.
 * That room fits one row, so long names are cut short on a phone instead of wrapping.
 */
export const PICKER_STYLE = `:where(.tx-picker-links) {
  display: inline-flex;
  flex-wrap: wrap;
  gap: 0 0.75em;
}
:where(.tx-picker-links [aria-current]) {
  font-weight: 700;
  text-decoration: none;
}
.tx-picker.tx-picker-floating,
.tx-picker.tx-picker-floating * {
  all: revert;
  box-sizing: border-box;
}
.tx-picker.tx-picker-floating {
  --back: var(--tx-picker-background, #23272f);
  --fore: var(--tx-picker-color, #fff);
  position: fixed;
  z-index: 1000;
  inset-block-end: 16px;
  inset-inline-end: 16px;
  display: flex;
  gap: 2px;
  max-width: calc(100vw - 32px);
  padding: 4px;
  border: 1px solid #80808080;
  border-radius: 12px;
  background: var(--back);
  color: var(--fore);
  box-shadow: 0 2px 10px #0004;
  font: 500 14px/20px system-ui, sans-serif;
  letter-spacing: normal;
  text-transform: none;
}
.tx-picker.tx-picker-floating :is(a, summary) {
  padding: 6px 12px;
  border-radius: 8px;
  color: var(--fore);
  text-decoration: none;
  white-space: nowrap;
  cursor: pointer;
}
.tx-picker.tx-picker-floating a {
  display: block;
}
.tx-picker.tx-picker-floating > a {
  flex: 1 1 0;
  max-width: max-content;
  overflow: hidden;
  text-overflow: ellipsis;
}
.tx-picker.tx-picker-floating :is(a, summary):hover {
  background: #80808059;
}
.tx-picker.tx-picker-floating a[aria-current] {
  background: var(--fore);
  color: var(--back);
  font-weight: 600;
}
.tx-picker.tx-picker-floating :focus-visible {
  outline: 2px solid var(--fore);
  outline-offset: 1px;
}
.tx-picker.tx-picker-floating details > div {
  position: absolute;
  inset-block-end: calc(100% + 6px);
  inset-inline-end: -1px;
  min-width: 100%;
  max-height: calc(100vh - 96px);
  overflow-y: auto;
  padding: 4px;
  border: 1px solid #80808080;
  border-radius: 12px;
  background: var(--back);
  box-shadow: 0 2px 10px #0004;
}
@media screen {
  .tx-picker-room,
  :where(html:has(.tx-picker-room))::after {
    content: "";
    display: block;
    position: absolute;
    width: 1px;
    height: 72px;
  }
}
@media print {
  .tx-picker.tx-picker-floating {
    display: none;
  }
}
`;
