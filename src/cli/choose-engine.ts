import { createApertium } from "../engines/apertium/apertium.js";
import type { Engine } from "../engines/engine.js";
import { createDeepL } from "../engines/hosted/deepl.js";
import { createLibreTranslate } from "../engines/hosted/libretranslate.js";
import { createOpenAI } from "../engines/hosted/openai.js";
import type { Connection } from "../engines/hosted/service.js";
import { ENGINE_NAMES } from "../engines/names.js";
import { createFunctionEngine } from "../engines/own-function.js";
import { InputError } from "../files/input-error.js";
import { secondsIn } from "../net/request.js";
import type { OptionSource } from "../site/config.js";
import { loadConfig } from "../site/config.js";
import type { EngineFlags } from "./commands/translate.js";
import { DEFAULT_ENGINE_TIMEOUT } from "./commands/translate.js";
import { hideSecret, say } from "./terminal.js";
import { required } from "./values.js";

/** A shorter wait is not worth a line. */
const LONG_WAIT_MS = 2000;

export async function chooseEngine(given: EngineFlags, options: OptionSource): Promise<Engine> {
  const flags = await withoutOtherEngine(given, options);
  const engine = createEngine(flags);
  const { batchSize = Infinity, concurrency = engine.pace.concurrency } = flags;
  const pace = {
    ...engine.pace,
    batchSize: Math.floor(Math.min(batchSize, engine.pace.batchSize)),
    concurrency: Math.floor(concurrency),
  };
  return { ...engine, pace };
}

/** A typed engine's key and strings must not go to the server that is configured for another. */
export async function withoutOtherEngine(
  flags: EngineFlags,
  { configPath, flags: typed }: OptionSource,
): Promise<EngineFlags> {
  const { engine: configured = flags.engine } = await loadConfig(configPath);
  if (configured === flags.engine) return flags;
  const { engineUrl, model } = typed as EngineFlags;
  return { ...flags, engineUrl, model };
}

function createEngine(flags: EngineFlags): Engine {
  const { engine, engineUrl, model, engineTimeout = DEFAULT_ENGINE_TIMEOUT } = flags;
  if (typeof engine === "function") return createFunctionEngine(engine, engineTimeout);
  const connect = (keyName: string): Connection => connectionOf(engineUrl, keyName, engineTimeout);
  switch (engine) {
    case "apertium":
      return createApertium(engineTimeout);
    case "openai":
      return createOpenAI(connect("OPENAI_API_KEY"), required(model, "--model"));
    case "deepl":
      return createDeepL(connect("DEEPL_AUTH_KEY"));
    case "libretranslate":
      return createLibreTranslate(connect("LIBRETRANSLATE_API_KEY"));
    case undefined:
      throw new InputError(
        `name an engine with --engine ${ENGINE_NAMES.join("|")}. ` +
          "There is no default, so that your text goes only where you send it",
      );
  }
}

function connectionOf(url: string | undefined, keyName: string, timeout: number): Connection {
  const key = process.env[keyName]?.trim() || undefined;
  hideSecret(key);
  // fetch would quote either of these in its error.
  if (key && /[^!-~]/.test(key))
    throw new InputError(`${keyName} holds a space or a special character`);
  if (url && (new URL(url).username || new URL(url).password))
    throw new InputError(
      `--engine-url cannot hold a name or a password; put the key in ${keyName}`,
    );
  return {
    url,
    key,
    keyName,
    timeout,
    onWait({ milliseconds, cause }) {
      if (milliseconds >= LONG_WAIT_MS) say(`${cause}; waiting ${secondsIn(milliseconds)} seconds`);
    },
  };
}
