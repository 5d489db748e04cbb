import type { JSX } from "preact";
import { pluralForms } from "../../../core/locale/plural-forms.js";
import { intlTag } from "../../../core/locale/tag.js";
import type { CodedString, Form, Token } from "../../../translations/codes/model.js";
import { isBlank, wordsOf } from "../../../translations/codes/tokens.js";
import { TranslationField } from "../field/field.js";
import {
  fallbackSelector,
  numbersOf,
  pluralVariableOf,
  selectorOf,
  withPlural,
} from "../text/forms.js";
import { languageName } from "./names.js";
import { Chip } from "./tokens.js";

interface FormsProps {
  forms: Form[];
  coded: CodedString;
  locale: string;
  onChange: (forms: Form[]) => void;
}

/** Shows a field for each form, and one for each attribute that the string's tags hold. */
export function FormFields(props: FormsProps & { isInvalid: boolean }): JSX.Element {
  const { forms, coded, locale, isInvalid, onChange } = props;
  const language = languageName(locale);
  const shown = shownForm(props);
  const isPlural = !!pluralVariableOf(forms);
  const other = forms.find((form) => selectorOf(form) === "other");
  const fallback = isPlural && isBlank(other?.tokens ?? []) ? fallbackSelector(locale) : "other";
  const first = shown ?? forms.findLast((form) => selectorOf(form) === fallback) ?? forms[0];
  const setAttribute = (id: string, tokens: Token[]): void =>
    onChange(forms.map((form) => ({ ...form, attributes: { ...form.attributes, [id]: tokens } })));
  return (
    <div class={`forms ${forms.length > 1 ? "several" : ""}`}>
      {forms.map((form, at) => {
        const name = form.when?.map(({ selector }) => selector).join(" · ");
        const mayBeEmpty = isPlural && selectorOf(form) !== fallback;
        return (
          <div key={name ?? ""} class={`form ${form === first ? "is-first" : ""}`}>
            {name && (
              <p class="form-name">
                <b>{name}</b>
                {form === shown ? (
                  <small class="shown">on the page</small>
                ) : (
                  <small>{examplesOf(form, locale)}</small>
                )}
              </p>
            )}
            <TranslationField
              tokens={form.tokens}
              coded={coded}
              locale={locale}
              label={name ? `${language}, form “${name}”` : `${language} translation`}
              placeholder={mayBeEmpty ? `As in “${fallback}”` : `Type it in ${language}`}
              isInvalid={isInvalid && !isBlank(form.tokens) && forms.length === 1}
              onChange={(tokens) => onChange(forms.with(at, { ...form, tokens }))}
            />
          </div>
        );
      })}
      {coded.attributes.map(({ id, code, name, tokens }) => (
        <div key={id} class="form attribute">
          <p class="form-name">
            <b>{name}</b>
            <Chip mark={{ type: "single", id: code }} coded={coded} />
          </p>
          <TranslationField
            tokens={forms.find(({ attributes }) => attributes?.[id])?.attributes?.[id] ?? []}
            coded={coded}
            locale={locale}
            label={`${name} of tag ${code}: ${wordsOf(tokens)}`}
            placeholder={wordsOf(tokens)}
            isInvalid={false}
            onChange={(typed) => setAttribute(id, typed)}
          />
        </div>
      ))}
    </div>
  );
}

/** Shows a switch for each number in the string, which gives the translation plural forms. */
export function PluralSwitches(
  props: FormsProps & { onToggle: (id: string) => void },
): JSX.Element | null {
  const { forms, coded, locale, onChange, onToggle } = props;
  const counted = pluralVariableOf(forms);
  if (forms.length > 1 && !counted) return null;
  const numbers = numbersOf(coded);
  return (
    <>
      {counted && !forms.some((form) => selectorOf(form) === "=0") && (
        <button class="quiet" onClick={() => onChange(withPlural(forms, counted, locale, ["=0"]))}>
          Add a form for 0
        </button>
      )}
      {numbers.map(({ id, shows }) => (
        <button key={id} class="quiet" aria-pressed={id === counted} onClick={() => onToggle(id)}>
          {numbers.length > 1 ? `Plural of ${shows}` : "Plural forms"}
        </button>
      ))}
    </>
  );
}

/** Finds the form that the page's number selects, if that number is in plain digits. */
function shownForm({ forms, coded, locale }: FormsProps): Form | undefined {
  const counted = pluralVariableOf(forms);
  const digits = coded.codes.find(({ id }) => id === counted)?.shows.trim() ?? "";
  if (!/^\d+$/.test(digits)) return undefined;
  const count = Number(digits) - (forms[0].when?.[0].offset ?? 0);
  const selectors = [`=${digits}`, new Intl.PluralRules(intlTag(locale)).select(count)];
  return forms.find((form) => selectors.includes(selectorOf(form)));
}

function examplesOf({ when = [] }: Form, locale: string): string {
  const [{ kind, selector }] = when.slice(-1);
  if (kind === "select") return "";
  if (selector.startsWith("=")) return `exactly ${selector.slice(1)}`;
  const forms = pluralForms(locale, kind === "plural" ? "cardinal" : "ordinal");
  const examples = forms.find(({ category }) => category === selector)?.examples ?? [];
  return examples.slice(0, 3).join(", ") + (examples.length > 3 ? "…" : "");
}
