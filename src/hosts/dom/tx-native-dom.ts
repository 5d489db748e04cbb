import { expectArgument } from "../../core/expect.js";
import type { Translations } from "../../core/keys/lookup.js";
import { PSEUDO_LOCALE } from "../../core/message/pseudo.js";
import { createLanguage, type Language, type Report } from "../../core/plan/translate.js";
import { createSettings, type Options } from "../../core/segment/options.js";
import { type ExtraMeta, type StringsJSON, toStringsJSON } from "../../core/segment/strings.js";
import { Attachment } from "./attachment.js";
import { Observer } from "./observer.js";

/** A node of any DOM. The emulators' types do not extend the browser's. */
export interface NodeLike {
  readonly nodeType: number;
}

/** A document of any DOM. */
export interface DocumentLike extends NodeLike {
  createTextNode(text: string): unknown;
}

/** Cuts documents into strings, and swaps their translations in, in place. */
export class TxNativeDOM {
  readonly #attachment: Attachment;
  readonly #observer: Observer;

  constructor(options?: Options) {
    this.#attachment = new Attachment(createSettings(options));
    this.#observer = new Observer(this.#attachment);
  }

  /** Reads `root`, or the whole document. Called again, it picks up the page's changes. */
  attachDOM(document: DocumentLike, root: NodeLike = document): void {
    expectArgument(document?.nodeType === 9, "document", "a Document");
    expectArgument([1, 9, 11].includes(root?.nodeType), "root", "an element or a shadow root");
    this.#observer.admit(document as Document);
    this.#observer.around(() => this.#attachment.attach(document as Document, root as Node));
  }

  /** Forgets `node` and all that is in it, and leaves the page as it stands. */
  detachDOM(node: NodeLike): void {
    expectArgument(node?.nodeType, "node", "a DOM node");
    this.#observer.around(() => this.#attachment.detach(node as Node));
  }

  /** The source strings by key, in document order. */
  getStringsJSON(extra?: ExtraMeta): StringsJSON {
    return this.#observer.around(() => toStringsJSON(this.#attachment.groups(), extra));
  }

  toLanguage(locale: string, translations: Translations): Report {
    return this.#show(createLanguage(locale, translations));
  }

  toSource(): void {
    this.#show();
  }

  /** Shows accented, longer text, to reveal what is not translatable and what will not fit. */
  pseudoTranslate(): Report {
    return this.#show({ locale: PSEUDO_LOCALE });
  }

  /** Follows the page's changes until the function that it returns is called. */
  observe(): () => void {
    return this.#observer.start();
  }

  #show(language?: Language): Report {
    return this.#observer.around(() => this.#attachment.show(language));
  }
}
