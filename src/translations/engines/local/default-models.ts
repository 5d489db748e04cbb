import { chooseLocale } from "../../../core/locale/negotiate.js";
import { LocaleError, type LocalePair } from "../engine.js";

/**
 * OPUS-MT has a small model each way between English and these. It is the default because each of
 * its models is trained for one pair and nothing else.
 */
const BOTH_WAYS = "ar cs da de es fi fr hi hu id it nl ru sv uk vi zh".split(" ");
/** This one is several times as large. It serves where OPUS-MT has no general model in ONNX format. */
const MANY_LANGUAGES = "Xenova/m2m100_418M";

const opus = (from: string, to: string): string => `Xenova/opus-mt-${from}-${to}`;

const FROM_ENGLISH = new Map([
  ...[...BOTH_WAYS, "ro"].map((code) => [code, opus("en", code)] as const),
  ["zh-Hant", opus("en", "zh")],
  ["pt", opus("en", "ROMANCE")],
  ...["ja", "ko", "pl", "tr"].map((code) => [code, MANY_LANGUAGES] as const),
]);

const INTO_ENGLISH = new Map([
  ...[...BOTH_WAYS, "ja", "ko", "pl", "tr"].map((code) => [code, opus(code, "en")] as const),
  ["zh-Hant", opus("zh", "en")],
  ...["pt", "ro"].map((code) => [code, opus("ROMANCE", "en")] as const),
]);

export function defaultModel({ sourceLocale, locale }: LocalePair): string {
  const isEnglish = (each: string): boolean => !!chooseLocale([each], ["en"]);
  const find = (each: string, models: Map<string, string>): string | undefined =>
    models.get(chooseLocale([each], [...models.keys()]) ?? "");
  const name = isEnglish(sourceLocale)
    ? find(locale, FROM_ENGLISH)
    : isEnglish(locale) && find(sourceLocale, INTO_ENGLISH);
  if (name) return name;
  throw new LocaleError(
    `the local engine has no model from ${sourceLocale} into ${locale}. It translates between ` +
      `English and ${[...FROM_ENGLISH.keys()].sort().join(", ")}. ` +
      `Name another with --model, such as ${MANY_LANGUAGES}, which has 100 languages`,
  );
}
