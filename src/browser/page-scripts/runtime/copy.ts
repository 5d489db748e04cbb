import { createLookup } from "../../../core/keys/lookup.js";
import type { Options } from "../../../core/segment/options.js";
import { whenParsed } from "../../hydration.js";
import { translateDialogs } from "./dialogs.js";
import { watchIslands } from "./islands.js";
import { TxNativeDOM } from "./joined-engine.js";
import { DATA_ATTRIBUTE, type PageData, readPageData } from "./page-data.js";
import { translateByPattern } from "./patterns.js";
import { translatePieces } from "./pieces.js";

/** Translates what scripts write into a page that is translated already. */
export async function startCopy(first: PageData, options: Options): Promise<void> {
  const { locale } = first;
  if (!locale) return;
  let data = first;
  let block = document.querySelector(`script[${DATA_ATTRIBUTE}]`);
  /** A script that swaps in another page brings that page's strings with its head. */
  function current(): PageData {
    if (block && !block.isConnected) {
      block = document.querySelector(`script[${DATA_ATTRIBUTE}]`);
      data = readPageData() ?? data;
    }
    return data;
  }
  const lookUp = (key: string): string => createLookup(current().strings)(key) as string;
  translateDialogs(locale, lookUp, options);
  watchIslands();
  await whenParsed();

  const missingPolicy = (string: string): string =>
    translateByPattern(string, current().strings) ??
    translatePieces(string, current().pieces ?? {});
  const txdom = new TxNativeDOM({ ...options, missingPolicy });
  txdom.observe();
  txdom.attachDOM(document);
  txdom.toLanguage(locale, lookUp);
}
