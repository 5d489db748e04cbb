// The script of a translated copy whose page has scripts that write text. The file holds the
// translation, for search engines and for visitors without JavaScript, and this script keeps it so:
//
//   - What a script adds is translated with the few strings that the page carries (`copy.ts`).
//   - A framework must find its own markup when it hydrates, so the file also has the source of those
//     parts. That goes in just before (`regions.ts`), and is translated afterwards.
//   - Where a router owns the whole page (`routed.ts`), the translated HTML covers it meanwhile.

import type { Options } from "../../core/segment/options.js";
import { startCopy } from "./runtime/copy.js";
import { claimPageData } from "./runtime/page-data.js";
import { startRouted } from "./runtime/routed.js";

/** The build wraps this script in a function that has this parameter. */
declare const liveOptions: Options;

const data = claimPageData();
if (data) {
  void (data.router ? startRouted(data, data.router, liveOptions) : startCopy(data, liveOptions));
}
