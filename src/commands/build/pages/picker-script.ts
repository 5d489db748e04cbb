/**
 * Makes the picker's links keep the visitor's query and anchor. It waits until a link is about to be
 * used, as either may change while the page shows. A page in one locale has `data-alone` on the tag,
 * since its links lead to other pages.
 */
export const PICKER_SCRIPT = `if (!("alone" in document.currentScript.dataset))
  for (const type of ["pointerdown", "focusin", "click"])
    addEventListener(type, ({ target }) => {
      const link = target.closest?.(".tx-picker-links a");
      if (link) Object.assign(link, { search: location.search, hash: location.hash });
    }, true);
`;
