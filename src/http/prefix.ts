import type { SourceNode } from "../html/source-node.js";
import { prepareDocument } from "../urls/document.js";
import { namesFile } from "../urls/file-types.js";
import type { Layout } from "../urls/relocator.js";
import { FOLDER, NOWHERE, Relocator } from "../urls/relocator.js";
import { inRefresh } from "../urls/syntaxes.js";
import type { ReplyHead, RequestHead } from "./message.js";
import { isRedirect, splitTarget } from "./message.js";
import type { LocalePicker } from "./request-locale.js";

/** Keeps a request's path prefix, such as `/de`, in the links and redirects of its reply. */
export class Prefix {
  /** The request's path and query without the prefix. */
  readonly target: string;
  /** All that the links of a page depend on, beside the list of locales. */
  readonly key: string;
  readonly #folder: string;
  readonly #request: RequestHead;
  readonly #picker: LocalePicker;

  constructor(folder: string, request: RequestHead, picker: LocalePicker) {
    this.#folder = folder;
    this.#request = request;
    this.#picker = picker;
    this.target = request.target.slice(folder.length + 1).replace(/^\/?/, "/");
    this.key = `${request.host} ${request.mount} ${splitTarget(request.target)[0]}`;
  }

  planLinks(root: SourceNode): void {
    // CSS names only assets, which need no prefix.
    prepareDocument(root, this.#relocator())(this.#folder);
  }

  keepInHeaders({ status, headers }: ReplyHead): void {
    const move = (url: string): string =>
      this.#relocator().relocate(url, "link").replaceAll(FOLDER, this.#folder);
    const location = isRedirect(status) && headers.get("location");
    if (location) headers.set("Location", move(location));
    const refresh = headers.get("refresh");
    if (refresh) headers.set("Refresh", inRefresh(refresh, move));
  }

  #relocator(): Relocator {
    const { host, mount, target } = this.#request;
    const { origin } = URL.parse(`http://${host}`) ?? new URL(NOWHERE);
    const followsPrefix = (path: string, query: string): boolean =>
      !this.#picker.namesLocale(`/${path}${query}`);
    // Every path answers below the prefix too, but a file has no need of it.
    const layout: Layout = {
      root: new URL(`${origin}${mount}/`),
      hasPage: (path, query) => !namesFile(path) && followsPrefix(path, query),
      hasCopy: (path, query, purpose) => purpose !== "fixed" && followsPrefix(path, query),
    };
    const below = splitTarget(target)[0].slice(this.#folder.length + 1);
    return Relocator.at(layout, below.slice(1), FOLDER + below);
  }
}
