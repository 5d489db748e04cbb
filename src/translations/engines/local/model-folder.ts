import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../../core/input-error.js";

export const SETTINGS_FILES = ["config.json", "tokenizer.json", "tokenizer_config.json"];

/** Where a model's weights are, and how exact they are. */
export interface Layout {
  subfolder: string;
  dtype: "q8" | "fp32";
}

export interface ModelFolder extends Layout {
  path: string;
  /** What to do if the files are damaged. */
  remedy: string;
}

/** Weights of 8 bits come first, as they are a quarter of the size, and quicker. */
const LAYOUTS = (["q8", "fp32"] as const).flatMap((dtype): Layout[] =>
  ["onnx", ""].map((subfolder) => ({ subfolder, dtype })),
);

export function filesOf({ subfolder, dtype }: Layout): string[] {
  const weights = ["encoder_model", "decoder_model_merged"].map(
    (part) => `${subfolder && `${subfolder}/`}${part}${dtype === "q8" ? "_quantized" : ""}.onnx`,
  );
  return [...SETTINGS_FILES, ...weights];
}

export function findLayout(has: (file: string) => boolean): Layout | undefined {
  return LAYOUTS.find((layout) => filesOf(layout).every(has));
}

export function findModelIn(folder: string, remedy: string): ModelFolder | undefined {
  const layout = findLayout((file) => existsSync(join(folder, file)));
  return layout && { ...layout, path: resolve(folder), remedy };
}

export function lacksFiles(name: string, has: (file: string) => boolean): InputError {
  const missing = filesOf({ subfolder: "onnx", dtype: "fp32" }).filter((file) => !has(file));
  return new InputError(
    `${name} is no translation model in ONNX format, as it lacks ${missing.join(", ")}. ` +
      "docs/reference/engines.md in this package tells how to export one",
  );
}
