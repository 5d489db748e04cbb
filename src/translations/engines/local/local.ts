import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { InputError } from "../../../core/input-error.js";
import type { Engine } from "../engine.js";
import { modelCache } from "./cache.js";
import { defaultModel } from "./default-models.js";
import { Direction } from "./direction.js";
import { type Download, downloadModel, MODEL_NAME } from "./download.js";
import { findModelIn, lacksFiles, type ModelFolder } from "./model-folder.js";
import { importLibrary, withModel } from "./runtime.js";
import { steer } from "./steering.js";
import { translatePassages } from "./translate-passages.js";

/** The editor may ask for a second string while the model for the first is on its way. */
const downloads = new Map<string, Promise<void>>();

/** `model` is a name on Hugging Face or a folder. Without it, each pair has its default. */
export function createLocal(model: string | undefined, download: Omit<Download, "signal">): Engine {
  return {
    // The sentences of a batch are sorted by length, so a larger one wastes less. Drafts are saved after each.
    pace: { batchSize: 200, batchCharacters: 10_000, concurrency: 1 },
    async open(direction, stopped) {
      const name = model ?? defaultModel(direction);
      await importLibrary();
      const folder = await obtain(name, { ...download, signal: stopped });
      const steering = await withModel(folder, (loaded) => steer(loaded, name, direction));
      return (passages, signal) =>
        withModel(folder, (loaded) =>
          translatePassages(passages, new Direction(loaded, steering, signal), direction),
        );
    },
  };
}

async function obtain(name: string, download: Download): Promise<ModelFolder> {
  const isOwn = isAbsolute(name) || !MODEL_NAME.test(name) || existsSync(name);
  if (isOwn && !existsSync(name))
    throw new InputError(`${name} is neither a folder nor a name such as Xenova/opus-mt-en-de`);
  const path = isOwn ? name : join(modelCache(), name);
  const remedy = isOwn ? "Export it again" : "Delete that folder to download it again";
  if (!isOwn && !findModelIn(path, remedy)) {
    if (!downloads.has(path))
      downloads.set(
        path,
        downloadModel(name, path, download).finally(() => downloads.delete(path)),
      );
    await downloads.get(path);
  }
  const folder = findModelIn(path, remedy);
  if (!folder) throw lacksFiles(path, (file) => existsSync(join(path, file)));
  return folder;
}
