import { InputError } from "../../../core/input-error.js";
import { fieldOf, parseJSON } from "../../net/json.js";
import { brief, readResult } from "../briefing.js";
import type { Engine, EngineAnswer, Passage } from "../engine.js";
import { BatchError, failAll, Failure } from "../engine.js";
import { instructionsFor, schemaFor } from "./prompt.js";
import { type EngineAccess, EngineApi } from "./service.js";

const USUAL_URL = "https://api.openai.com/v1";

export function createOpenAI(connection: EngineAccess, model: string): Engine {
  const { url, key, keyName } = connection;
  const service = new EngineApi(
    USUAL_URL,
    connection,
    key ? { authorization: `Bearer ${key}` } : {},
  );
  let knowsSchemas = true;

  // The request sets no temperature and no limit on tokens, as reasoning models reject both.
  async function complete(
    messages: object[],
    schema: object,
    signal: AbortSignal,
  ): Promise<unknown> {
    const ask = (format: object): Promise<unknown> =>
      service.call("/chat/completions", { model, messages, response_format: format }, signal);
    if (knowsSchemas) {
      try {
        const json_schema = { name: "translations", strict: true, schema };
        return await ask({ type: "json_schema", json_schema });
      } catch (error) {
        if (!(error instanceof BatchError && /response_format|schema/i.test(error.message)))
          throw error;
        knowsSchemas = false;
      }
    }
    return ask({ type: "json_object" });
  }

  return {
    // A local model may have room for only 4,096 tokens, and cut a longer prompt without a word.
    pace: { batchSize: 12, batchCharacters: 1500, concurrency: 4 },
    readsHints: true,
    takesTerms: true,
    takesFormality: true,
    open(direction) {
      if (!url && !key)
        throw new InputError(`set ${keyName}, or name a server that needs none with --engine-url`);
      const instructions = instructionsFor(direction);
      const schema = schemaFor(direction.locale);
      return async (passages, signal) => {
        const strings = passages.map((passage, at) => ({ id: idAt(at), ...brief(passage) }));
        const messages = [
          { role: "system", content: instructions },
          { role: "user", content: JSON.stringify({ strings }) },
        ];
        const reply = await complete(messages, schema, signal);
        return readChoice(fieldOf(reply, "choices", 0), passages, direction.locale);
      };
    },
  };
}

/** An id starts with a letter, so that a model does not mix it up with a code's number. */
function idAt(index: number): string {
  return `s${index + 1}`;
}

function readChoice(choice: unknown, passages: Passage[], locale: string): EngineAnswer[] {
  const ending = fieldOf(choice, "finish_reason");
  if (ending === "length") throw new BatchError("the model's reply was cut off");
  if (ending === "content_filter" || fieldOf(choice, "message", "refusal"))
    throw new BatchError("the model declined to translate it");
  const entries: unknown = fieldOf(jsonIn(fieldOf(choice, "message", "content")), "translations");
  if (!Array.isArray(entries))
    return failAll(passages, "the reply is not the JSON that was asked for");
  return passages.map((passage, at) => {
    const own: unknown[] = entries.filter((entry) => fieldOf(entry, "id") === idAt(at));
    if (own.length !== 1) return new Failure(`the reply has ${own.length} translations for it`);
    const mayBranch = passage.codes.some(({ isNumber }) => isNumber);
    const plural = mayBranch ? fieldOf(own[0], "plural") : undefined;
    return readResult(plural ?? fieldOf(own[0], "text"), passage, locale);
  });
}

/** Local models think aloud first, and put JSON in a code fence. */
function jsonIn(content: unknown): unknown {
  if (typeof content !== "string") return undefined;
  const text = content.replace(/^\s*<think>[^]*?<\/think>/, "");
  return parseJSON(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1));
}
