import { decodeXML } from "entities/decode";
import { InputError, type Warn } from "../../../core/input-error.js";
import { chooseLocale } from "../../../core/locale/negotiate.js";
import { maximize } from "../../../core/locale/tag.js";
import { fieldOf } from "../../net/json.js";
import { BatchError, type Engine, Failure, LocaleError, readInOrder } from "../engine.js";
import { readInlineTags, writeInlineTags } from "../inline-tags.js";
import { type EngineAccess, EngineApi } from "./service.js";

/** The targets that need more than a language. The first of each also serves other regions. */
const VARIANTS = ["en-GB", "en-US", "pt-PT", "pt-BR", "zh-Hans", "zh-Hant", "es-419", "es-ES"];
const RENAMED = new Map([
  ["no", "nb"],
  ["es-ES", "es"],
  ["fil", "tl"],
  ["ku", "kmr"],
]);
/** These targets serve only their own region, and are in beta, so an account may lack them. */
const REGIONAL = ["de-CH", "fr-CA"];
const FORMALITY = { formal: "prefer_more", informal: "prefer_less" };
const TAG_HANDLING = { tag_handling: "xml", tag_handling_version: "v2" };
/** DeepL handles no tags in many of its newer languages. */
const LACKS_TAGS = /^(?=.*tag.handling)(?=.*(support|available))/is;

export function deeplUrl(key: string): string {
  return key.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com";
}

export function createDeepL(connection: EngineAccess, warn: Warn): Engine {
  const { key = "", keyName } = connection;
  const service = new EngineApi(deeplUrl(key), connection, {
    authorization: `DeepL-Auth-Key ${key}`,
  });
  return {
    // A request may have 50 texts and 128 KiB, and a character takes up to 5 bytes in XML.
    pace: { batchSize: 50, batchCharacters: 20_000, concurrency: 2 },
    takesFormality: true,
    open({ sourceLocale, locale, formality }) {
      if (!key) throw new InputError(`the environment variable ${keyName} is needed`);
      const general = codeOf(chooseLocale([locale], VARIANTS) ?? inUsualScript(locale));
      const { language, region } = maximize(locale) ?? {};
      const regional = REGIONAL.find((tag) => tag === `${language}-${region}`);
      let settings: Record<string, string | undefined> = {
        source_lang: codeOf(languageOf(sourceLocale)),
        target_lang: regional ? codeOf(regional) : general,
        formality: formality && FORMALITY[formality],
        ...TAG_HANDLING,
      };
      const ask = async (text: string[], signal: AbortSignal): Promise<unknown> => {
        const sent = settings;
        try {
          return await service.call("/v2/translate", { text, ...sent }, signal);
        } catch (error) {
          if (!(error instanceof BatchError)) throw error;
          if (sent.tag_handling && LACKS_TAGS.test(error.message)) {
            // The tags then go as text. A draft that has lost one is refused, as from any engine.
            settings = { ...settings, tag_handling: undefined, tag_handling_version: undefined };
          } else if (sent.target_lang !== general && error.message.includes("target_lang")) {
            warn(`DeepL refuses ${sent.target_lang}, so ${locale} gets its drafts in ${general}`);
            settings = { ...settings, target_lang: general };
          } else if (/(source|target)_lang/.test(error.message)) {
            throw new LocaleError(`DeepL lacks this language (${error.message})`);
          } else throw error;
          return ask(text, signal);
        }
      };
      return async (passages, signal) => {
        const text = passages.map(({ tokens }) => writeInlineTags(tokens, "xml"));
        const reply = await ask(text, signal);
        return readInOrder(passages, fieldOf(reply, "translations"), (result) => {
          const xml = fieldOf(result, "text");
          if (typeof xml !== "string") return new Failure("the engine gave no translation");
          return [{ tokens: readInlineTags(xml, decodeXML) }];
        });
      };
    },
  };
}

function codeOf(tag: string): string {
  return (RENAMED.get(tag) ?? tag).toUpperCase();
}

function languageOf(locale: string): string {
  return locale.split("-")[0];
}

/** A language in another script is refused, or `sr-Latn` would be filled with Cyrillic Serbian. */
function inUsualScript(locale: string): string {
  const language = languageOf(locale);
  if (maximize(language)?.script === maximize(locale)?.script) return language;
  throw new LocaleError(`DeepL cannot be asked for the script of ${locale}`);
}
