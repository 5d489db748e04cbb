import { A_BOOLEAN, A_LIST, A_STRING, type Expectation } from "../core/expect.js";
import { PROJECT_TYPES, type ProjectOptions } from "../core/net/cds.js";
import { OPTION_TYPES, type Options } from "../core/segment/options.js";

const STARTS = ["auto", "now", "manual"];

export interface LocalizeOptions extends Options, ProjectOptions {
  /** The locales to offer besides the source. With `token`, the default is the project's. */
  locales?: readonly string[];
  /** The URL of the catalogs, with `{locale}` in it. */
  catalog?: string;
  /** Add a language picker where the page marks no place for one. */
  picker?: boolean;
  /** The picker's accessible name. The default is "Language". */
  pickerLabel?: string;
  /** Follow the page's changes. The default is true. */
  observe?: boolean;
  /** When to translate first: after hydration (the default), without waiting, or at `start()`. */
  start?: "auto" | "now" | "manual";
}

export function localizeTypes(): Record<keyof LocalizeOptions, Expectation> {
  return {
    ...OPTION_TYPES,
    ...PROJECT_TYPES,
    locales: A_LIST,
    catalog: [(url) => typeof url === "string" && url.includes("{locale}"), "a URL with {locale}"],
    picker: A_BOOLEAN,
    pickerLabel: A_STRING,
    observe: A_BOOLEAN,
    start: [(value) => STARTS.includes(value as string), STARTS.join(" or ")],
  };
}
