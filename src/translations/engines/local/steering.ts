// Each family of models is told the languages in its own way.

import { chooseLocale, isSameLanguage } from "../../../core/locale/negotiate.js";
import { fieldOf, textAt } from "../../net/json.js";
import { LocaleError, type LocalePair } from "../engine.js";
import type { Controls } from "./network.js";
import type { LoadedModel } from "./runtime.js";

/** Marian's `>>por<<`, which names one of several targets. */
const TARGET_TOKEN = /^>>(\w+)<<$/;
/** M2M-100's `__pt__` and NLLB's `por_Latn`. */
const LANGUAGE_TOKEN = /^(?:__([a-z]{2,3})__|([a-z]{3}_[A-Z][a-z]{3}))$/;
/** A Marian model for one pair has no token for it, so only its name tells. */
const NAMED_PAIR = /opus-mt-(?:tc-(?:big|base)-)?([a-z]{2})-([a-z]{2})\b/;

export interface Steering extends Controls {
  /** Every input starts with these ids. */
  prefix: number[];
}

type Model = Pick<LoadedModel, "config" | "vocabulary" | "encode" | "unknownId">;

export function steer(model: Model, name: string, direction: LocalePair): Steering {
  const { config } = model;
  const { sourceLocale, locale } = direction;
  const [first, end, pad] = ["decoder_start", "eos", "pad"].map((role) =>
    Number(fieldOf(config, `${role}_token_id`)),
  );
  const refuse = (): never => {
    throw new LocaleError(`${name} does not translate from ${sourceLocale} into ${locale}`);
  };
  const controls = { start: [first], end, pad, unknown: model.unknownId };
  const family = textAt(config, "model_type");
  if (family === "t5") return { ...controls, prefix: taskOf(model, direction) ?? refuse() };
  if (family === "m2m_100") {
    const languages = languagesOf(model, LANGUAGE_TOKEN);
    const [from, to] = [sourceLocale, locale].map((each) => choose(each, languages) ?? refuse());
    return { ...controls, prefix: [from], start: [first, to] };
  }
  if (family !== "marian")
    throw new LocaleError(`${name} is a model of the type "${family}", not marian, m2m_100 or t5`);
  const [, from = sourceLocale, to = locale] =
    NAMED_PAIR.exec(`${name} ${textAt(config, "_name_or_path")}`) ?? [];
  const targets = languagesOf(model, TARGET_TOKEN);
  if (!isSameLanguage(from, sourceLocale) && from !== sourceLocale.split("-")[0]) refuse();
  if (targets.size) return { ...controls, prefix: [choose(locale, targets) ?? refuse()] };
  return isSameLanguage(to, locale) ? { ...controls, prefix: [] } : refuse();
}

/** T5's settings list its tasks, such as `translation_en_to_de`, with the words that ask for each. */
function taskOf({ config, encode }: Model, direction: LocalePair): number[] | undefined {
  const tasks = fieldOf(config, "task_specific_params") ?? {};
  const task = Object.keys(tasks).find((name) => {
    const [, from, to] = /^translation_(\w+)_to_(\w+)$/.exec(name) ?? [];
    return (
      to && isSameLanguage(from, direction.sourceLocale) && isSameLanguage(to, direction.locale)
    );
  });
  return task === undefined ? undefined : encode(textAt(tasks, task, "prefix").trim());
}

function languagesOf({ vocabulary }: Model, pattern: RegExp): Map<string, number> {
  const languages = new Map<string, number>();
  for (const [token, id] of vocabulary) {
    const code = pattern.exec(token)?.slice(1).join("");
    if (code) languages.set(code, id);
  }
  return languages;
}

function choose(locale: string, languages: Map<string, number>): number | undefined {
  return languages.get(chooseLocale([locale], [...languages.keys()]) ?? "");
}
