import { InputError } from "../../../core/input-error.js";
import { chooseLocale } from "../../../core/locale/negotiate.js";
import { fieldOf } from "../../net/json.js";
import { type Engine, Failure, LocaleError, type LocalePair, readInOrder } from "../engine.js";
import { readInlineTags, writeInlineTags } from "../inline-tags.js";
import { type EngineAccess, EngineApi } from "./service.js";

const USUAL_URL = "http://localhost:5000";

export function createLibreTranslate(connection: EngineAccess): Engine {
  const service = new EngineApi(USUAL_URL, connection);
  return {
    pace: { batchSize: 25, batchCharacters: 5000, concurrency: 2 },
    async open(direction, stopped) {
      const pair = choosePair(await service.call("/languages", undefined, stopped), direction);
      return async (passages, signal) => {
        const q = passages.map(({ tokens }) => writeInlineTags(tokens, "html"));
        const body = { q, ...pair, format: "html", api_key: connection.key };
        const reply = await service.call("/translate", body, signal);
        return readInOrder(passages, fieldOf(reply, "translatedText"), (html) => {
          if (typeof html !== "string") return new Failure("the engine gave no translation");
          // The server has decoded the character references already.
          return [{ tokens: readInlineTags(html, (words) => words) }];
        });
      };
    },
  };
}

function choosePair(
  languages: unknown,
  { sourceLocale, locale }: LocalePair,
): { source: string; target: string } {
  if (!Array.isArray(languages))
    throw new InputError("the server does not list its languages as LibreTranslate does");
  const codes = languages.map((language) => String(fieldOf(language, "code")));
  const source = choose(sourceLocale, codes);
  if (!source) throw new LocaleError(`this server does not translate from ${sourceLocale}`);
  const listed = fieldOf(languages, codes.indexOf(source), "targets");
  const targets = (Array.isArray(listed) ? listed.map(String) : codes).filter(
    (code) => code !== source,
  );
  const target = choose(locale, targets);
  if (target) return { source, target };
  throw new LocaleError(`this server translates ${source} only into ${targets.join(", ")}`);
}

function choose(locale: string, codes: string[]): string | undefined {
  return chooseLocale([locale, locale.replace(/^no\b/, "nb")], codes);
}
