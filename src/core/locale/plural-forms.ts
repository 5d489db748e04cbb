import { intlTag } from "./tag.js";

const ORDER = ["zero", "one", "two", "few", "many", "other"] as const;
const EXAMPLES = 4;
/** Some languages keep a form for millions, or for fractions. */
const SAMPLES = [...Array(120).keys(), 1_000_000, 1.5];

export interface PluralForm {
  category: Intl.LDMLPluralRule;
  /** The first few numbers that take this form. */
  examples: number[];
}

/** Lists the forms that a plural has in `locale`, in CLDR's order. */
export function pluralForms(locale: string, type: Intl.PluralRuleType = "cardinal"): PluralForm[] {
  const rules = new Intl.PluralRules(intlTag(locale), { type });
  const { pluralCategories } = rules.resolvedOptions();
  return ORDER.filter((category) => pluralCategories.includes(category)).map((category) => ({
    category,
    examples: SAMPLES.filter((number) => rules.select(number) === category).slice(0, EXAMPLES),
  }));
}
