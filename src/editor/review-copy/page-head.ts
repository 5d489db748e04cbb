const NO_INDEX = '<meta name="robots" content="noindex, nofollow">';

/**
 * Some hosts redirect `shop/index.html` to `shop`, from where every relative URL starts one folder too
 * high. This script is inline, since the address of a file would be wrong in the same way.
 */
const RESTORE_SLASH = String.raw`<script>
if (!/\/(index\.html?)?$/.test(location.pathname))
  history.replaceState(null, "", location.pathname + "/" + location.search + location.hash);
document.currentScript.remove();
</script>`;

/** The tags that stand first in a page of the copy, before any that has a URL. */
export function firstTagsOf(file: string): string {
  return /(^|\/)index\.html?$/.test(file) ? NO_INDEX + RESTORE_SLASH : NO_INDEX;
}
