import type { Settings } from "../../../core/segment/options.js";
import { islandsOf } from "../../../generators/survey/hydration.js";
import { CompiledPage } from "../../../hosts/html/compiled/compiled-page.js";
import type { OutputSpec } from "../output-spec.js";
import { isRouted } from "../runtime/page-runtime.js";
import type { OpenPage } from "./open-page.js";

/** Compiling a page takes about as long as writing it twice from the tree. */
const MIN_LOCALES = 3;

/** Compiles a page where that pays. A page that hydrates needs its whole plan on the tree. */
export function compilePage(
  open: OpenPage,
  locales: string[],
  spec: OutputSpec,
  settings: Settings,
): CompiledPage | undefined {
  const hydrates = isRouted(open, spec) || islandsOf(open.outline).length > 0;
  const pays = spec.mode.hasCopies && locales.length >= MIN_LOCALES && !hydrates;
  return pays ? CompiledPage.of(open.template, settings) : undefined;
}
