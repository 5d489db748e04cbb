import { InputError } from "../core/input-error.js";
import { type MergedOptions, required } from "../project/options.js";
import type { Reporter } from "../project/reporter.js";
import { createApertium } from "../translations/engines/apertium/apertium.js";
import type { Engine } from "../translations/engines/engine.js";
import { formalityOf } from "../translations/engines/formality.js";
import { createDeepL } from "../translations/engines/hosted/deepl.js";
import { createLibreTranslate } from "../translations/engines/hosted/libretranslate.js";
import { createOpenAI } from "../translations/engines/hosted/openai.js";
import type { EngineAccess } from "../translations/engines/hosted/service.js";
import { type Download, inMegabytes } from "../translations/engines/local/download.js";
import { createLocal } from "../translations/engines/local/local.js";
import { ENGINE_NAMES } from "../translations/engines/names.js";
import { createFunctionEngine } from "../translations/engines/own-function.js";
import { secondsIn } from "../translations/net/request.js";
import { createTimeLeft } from "./time-left.js";

/** A shorter wait is not worth a line. */
const LONG_WAIT_MS = 2000;

export function chooseEngine(options: MergedOptions, reporter: Reporter): Engine {
  const engine = createEngine(options, reporter);
  const { batchSize = Infinity, concurrency = engine.pace.concurrency } = options;
  const pace = {
    ...engine.pace,
    batchSize: Math.floor(Math.min(batchSize, engine.pace.batchSize)),
    concurrency: Math.floor(concurrency),
  };
  const open: Engine["open"] = (direction, signal) => {
    const { instructions } = options;
    const formality = formalityOf(direction.locale, options.formality);
    const name = `the engine ${String(options.engine)}`;
    if (formality && !engine.takesFormality)
      reporter.warn(`${name} cannot be told to be ${formality}; openai and deepl can`);
    if (instructions && !engine.readsHints)
      reporter.warn(`${name} takes no instructions; a language model does`);
    const voice = { ...(formality && { formality }), ...(instructions && { instructions }) };
    return engine.open({ ...direction, ...voice }, signal);
  };
  return { ...engine, pace, open };
}

function createEngine(options: MergedOptions, reporter: Reporter): Engine {
  const { engine, engineUrl, model, engineTimeout } = options;
  if (typeof engine === "function") return createFunctionEngine(engine, engineTimeout);
  const connect = (keyName: string): EngineAccess =>
    connectionOf(engineUrl, keyName, engineTimeout, reporter);
  switch (engine) {
    case "local":
      return createLocal(model, downloadOf(engineTimeout, reporter));
    case "apertium":
      return createApertium(engineTimeout);
    case "openai":
      return createOpenAI(connect("OPENAI_API_KEY"), required(model, "--model"));
    case "deepl":
      return createDeepL(connect("DEEPL_AUTH_KEY"), reporter.warn);
    case "libretranslate":
      return createLibreTranslate(connect("LIBRETRANSLATE_API_KEY"));
    case undefined:
      throw new InputError(
        `name an engine with --engine ${ENGINE_NAMES.join("|")}. ` +
          "There is no default, so that your text goes only where you send it",
      );
  }
}

function downloadOf(timeout: number, reporter: Reporter): Omit<Download, "signal"> {
  const timeLeft = createTimeLeft();
  return {
    timeout,
    onStart: (message) => reporter.note(message),
    onProgress(bytes, total) {
      const rest = total ? ` of ${inMegabytes(total)}${timeLeft(bytes, total)}` : "";
      reporter.progress(`Downloaded ${inMegabytes(bytes)}${rest}`, { isSlow: true });
    },
  };
}

function connectionOf(
  url: string | undefined,
  keyName: string,
  timeout: number,
  reporter: Reporter,
): EngineAccess {
  const key = process.env[keyName]?.trim() || undefined;
  reporter.hide(key);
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
      if (milliseconds >= LONG_WAIT_MS)
        reporter.note(`${cause}; waiting ${secondsIn(milliseconds)} seconds`);
    },
  };
}
