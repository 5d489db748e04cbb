import { decodeXML } from "entities/decode";
import { InputError } from "../../files/input-error.js";
import { chooseLocale } from "../../locale/negotiate.js";
import { maximize } from "../../locale/tag.js";
import { fieldOf } from "../../net/json.js";
import type { Engine } from "../engine.js";
import { BatchError, Failure, LocaleError, readInOrder } from "../engine.js";
import { readStandIns, writeStandIns } from "../stand-ins.js";
import type { Connection } from "./service.js";
import { Service } from "./service.js";

/** The targets that need more than a language. The first of each also serves other regions. */
const VARIANTS = ["en-GB", "en-US", "pt-PT", "pt-BR", "zh-Hans", "zh-Hant", "es-419", "es-ES"];
const RENAMED = new Map([
  ["no", "nb"],
  ["es-ES", "es"],
]);

export function deeplUrl(key: string): string {
  return key.endsWith(":fx") ? "https://api-free.deepl.com" : "https://api.deepl.com";
}

export function createDeepL(connection: Connection): Engine {
  const { key = "", keyName } = connection;
  const service = new Service(deeplUrl(key), connection, {
    authorization: `DeepL-Auth-Key ${key}`,
  });
  return {
    // A request may have 50 texts and 128 KiB, and a character takes up to 5 bytes in XML.
    pace: { batchSize: 50, batchCharacters: 20_000, concurrency: 2 },
    open({ sourceLocale, locale }) {
      if (!key) throw new InputError(`the environment variable ${keyName} is needed`);
      const settings = {
        source_lang: codeOf(languageOf(sourceLocale)),
        target_lang: codeOf(chooseLocale([locale], VARIANTS) ?? inUsualScript(locale)),
        tag_handling: "xml",
        tag_handling_version: "v2",
      };
      return async (passages, signal) => {
        const text = passages.map(({ tokens }) => writeStandIns(tokens, "xml"));
        const reply = await service
          .call("/v2/translate", { text, ...settings }, signal)
          .catch(rethrowLanguageError);
        return readInOrder(passages, fieldOf(reply, "translations"), (result) => {
          const xml = fieldOf(result, "text");
          if (typeof xml !== "string") return new Failure("the engine gave no translation");
          return [{ tokens: readStandIns(xml, decodeXML) }];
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

/** Asked for Serbian, an engine would fill `sr-Latn` with Cyrillic. */
function inUsualScript(locale: string): string {
  const language = languageOf(locale);
  if (maximize(language)?.script === maximize(locale)?.script) return language;
  throw new LocaleError(`DeepL cannot be asked for the script of ${locale}`);
}

function rethrowLanguageError(error: unknown): never {
  const isAboutLanguage = error instanceof BatchError && /(source|target)_lang/.test(error.message);
  throw isAboutLanguage ? new LocaleError(`DeepL lacks this language (${error.message})`) : error;
}
