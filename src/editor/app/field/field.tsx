import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { directionOf } from "../../../core/locale/tag.js";
import type { CodedString, Token } from "../../../translations/codes/model.js";
import { ChipField } from "./chip-field.js";

const fields = new WeakMap<Element, ChipField>();

export function fieldAt(element: Element | null | undefined): ChipField | undefined {
  return element ? fields.get(element) : undefined;
}

interface Props {
  tokens: Token[];
  coded: CodedString;
  locale: string;
  label: string;
  placeholder: string;
  isInvalid: boolean;
  onChange: (tokens: Token[]) => void;
}

/** A `ChipField` owns the content, so the component needs a new `key` for another string. */
export function TranslationField(props: Props): JSX.Element {
  const { tokens, coded, locale, label, placeholder, isInvalid, onChange } = props;
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const field = fields.get(element) ?? new ChipField(element, coded, tokens);
    fields.set(element, field);
    field.onChange = onChange;
    field.setTokens(tokens);
  });
  return (
    <div
      ref={ref}
      class="field"
      contentEditable
      role="textbox"
      tabIndex={0}
      lang={locale}
      dir={directionOf(locale) ?? "auto"}
      aria-label={label}
      aria-invalid={isInvalid}
      aria-describedby="source problems"
      data-placeholder={tokens.length ? undefined : placeholder}
    />
  );
}
