import type { Translations } from "../../../core/keys/lookup.js";
import type { Options } from "../../../core/segment/options.js";
import { TxNativeDOM } from "./joined-engine.js";

type Method = (this: unknown, ...values: unknown[]) => unknown;

/** Translates the texts that the browser shows for a script, which never are in the page. */
export function translateDialogs(locale: string, strings: Translations, options: Options): void {
  /** A paragraph gives the text the key and the checks of any other. */
  function translate(text: string): string {
    const scratch = document.implementation.createHTMLDocument();
    const paragraph = scratch.body.appendChild(scratch.createElement("p"));
    paragraph.textContent = text;
    const txdom = new TxNativeDOM({ ...options, missingPolicy: undefined });
    txdom.attachDOM(scratch, paragraph);
    return txdom.toLanguage(locale, strings).translated ? paragraph.textContent : text;
  }

  function wrap(owner: object, name: string): void {
    const methods = owner as Record<string, Method>;
    const original = methods[name];
    methods[name] = function (...values) {
      if (values[0] && typeof values[0] === "string") values[0] = translate(values[0]);
      return original.apply(this, values);
    };
  }

  for (const name of ["alert", "confirm", "prompt"]) wrap(window, name);
  const fields = [HTMLInputElement, HTMLTextAreaElement, HTMLSelectElement, HTMLButtonElement];
  for (const { prototype } of fields) wrap(prototype, "setCustomValidity");
}
